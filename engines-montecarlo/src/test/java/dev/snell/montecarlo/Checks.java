package dev.snell.montecarlo;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.snell.api.Arguments;
import dev.snell.api.BlackScholes;
import dev.snell.api.InvalidInputException;
import dev.snell.api.Job;
import dev.snell.api.Market;
import dev.snell.api.Pricer;
import dev.snell.api.Request;
import dev.snell.api.UnsupportedProblemException;
import dev.snell.api.Valuation;
import dev.snell.api.Vanilla;
import dev.snell.numerics.Black;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** What the tests of this module share. */
final class Checks {
    static final Pricer PRICER = Pricer.load();

    /** The market of Ukai and Uno's paper, in which the American put at 100 is worth 8.3376851. */
    static final BlackScholes MARKET = BlackScholes.spot(100).rate(0.1).vol(0.3);

    private Checks() {}

    /** Reads a job from {@code name=value} pairs separated by commas. */
    static Job job(String row) {
        Map<String, String> cells = new HashMap<>();
        for (String cell : row.split(",", -1)) {
            cells.put(cell.substring(0, cell.indexOf('=')).strip(), cell.substring(cell.indexOf('=') + 1));
        }
        return PRICER.catalog().job(Arguments.of(cells), Request.defaults());
    }

    static Valuation price(String row) {
        return PRICER.price(job(row));
    }

    /** Returns a request for a quick, rough interval from a stopping rule. */
    static Request rough(String solver) {
        return Request.defaults()
                .withSolver(solver)
                .with(MonteCarloSettings.PATHS, 8192)
                .with(MonteCarloSettings.FIT_PATHS, 8192)
                .with(MonteCarloSettings.DUAL_PATHS, 64)
                .with(MonteCarloSettings.INNER_PATHS, 128);
    }

    /** Checks that the error covers the exact price, and is no more than {@code widest}. */
    static void covers(double exact, Valuation value, double widest) {
        assertTrue(Math.abs(value.price() - exact) <= value.error(), () -> value + " misses " + exact);
        assertTrue(value.error() <= widest, () -> value + " is wider than " + widest);
    }

    static double output(Valuation value, String name) {
        return Objects.requireNonNull(value.outputs().get(name), name);
    }

    static double blackScholes(BlackScholes model, Vanilla option, double expiry) {
        Market market = model.market();
        double forward = market.spot() * market.growth(0, expiry);
        double deviation = Math.sqrt(model.vol().variance(0, expiry));
        return market.discount(expiry) * Black.price(option.type().sign(), forward, option.strike(), deviation);
    }

    /** Checks that a row is invalid, with these words in the message. */
    static void invalid(String words, String row) {
        String message =
                assertThrows(InvalidInputException.class, () -> price(row)).getMessage();
        assertTrue(String.valueOf(message).contains(words), message);
    }

    /** Checks that a row is declined, with these words in the message. */
    static void declined(String words, String row) {
        String message = assertThrows(UnsupportedProblemException.class, () -> price(row))
                .getMessage();
        assertTrue(String.valueOf(message).contains(words), message);
    }
}
