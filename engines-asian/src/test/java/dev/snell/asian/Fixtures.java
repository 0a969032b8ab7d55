package dev.snell.asian;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.snell.api.BlackScholes;
import dev.snell.api.Contract;
import dev.snell.api.Curve;
import dev.snell.api.Exercise;
import dev.snell.api.Model;
import dev.snell.api.OptionType;
import dev.snell.api.Penalty;
import dev.snell.api.Pricer;
import dev.snell.api.Request;
import dev.snell.api.Valuation;
import java.util.Objects;
import java.util.random.RandomGenerator;

/** What the tests of this module share. */
final class Fixtures {
    static final Pricer PRICER = Pricer.load();

    /** The market of the paper's figures. */
    static final BlackScholes PAPER = BlackScholes.spot(100).rate(0.05).vol(0.3);

    static final Asian PAPER_CALL = Asian.floating(OptionType.CALL, Average.GEOMETRIC);

    static final BlackScholes CURVED = BlackScholes.spot(100)
            .rate(Curve.of(new double[] {0.3, 0.8}, new double[] {0.02, 0.06}))
            .dividendYield(Curve.of(new double[] {0.5, 2}, new double[] {0.04, 0.01}))
            .vol(Curve.of(new double[] {0.25, 1.5}, new double[] {0.45, 0.28}));

    private Fixtures() {}

    static Valuation price(Asian asian, Exercise exercise, Model model, Request request) {
        return PRICER.price(Contract.of(asian, exercise), model, request);
    }

    static Valuation price(Asian asian, Exercise exercise, Model model) {
        return price(asian, exercise, model, Request.defaults());
    }

    static Request by(String solver, double tolerance) {
        return Request.tolerance(tolerance).withSolver(solver);
    }

    static Exercise game(double expiry, double penaltyRate) {
        return Exercise.game(expiry, Penalty.spotFraction(penaltyRate));
    }

    static double output(Valuation valuation, String name) {
        return Objects.requireNonNull(valuation.outputs().get(name), name);
    }

    /** Draws a flat market with a spot of 100. */
    static BlackScholes market(RandomGenerator random) {
        return BlackScholes.spot(100)
                .rate(random.nextDouble(-0.01, 0.1))
                .dividendYield(random.nextDouble(0, 0.08))
                .vol(random.nextDouble(0.1, 0.6));
    }

    /** Seasons an option, with an average near the scale. */
    static Asian seasoned(Asian fresh, RandomGenerator random, double scale) {
        return fresh.seasoned(random.nextDouble(0.1, 1), scale * random.nextDouble(0.9, 1.1));
    }

    static OptionType type(int sample) {
        return sample % 2 == 0 ? OptionType.CALL : OptionType.PUT;
    }

    static void assertAgree(Valuation expected, Valuation actual) {
        assertEquals(
                expected.price(),
                actual.price(),
                expected.error() + actual.error(),
                () -> expected + " against " + actual);
    }
}
