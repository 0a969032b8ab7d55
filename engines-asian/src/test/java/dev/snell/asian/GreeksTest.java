package dev.snell.asian;

import static dev.snell.asian.Fixtures.PAPER_CALL;
import static dev.snell.asian.Fixtures.by;
import static dev.snell.asian.Fixtures.game;
import static dev.snell.asian.Fixtures.price;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.snell.api.BlackScholes;
import dev.snell.api.Exercise;
import dev.snell.api.Greek;
import dev.snell.api.Model;
import dev.snell.api.OptionType;
import dev.snell.api.Request;
import dev.snell.api.Valuation;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Checks each Greek against differences of accurate prices. */
class GreeksTest {
    private static final BlackScholes MODEL =
            BlackScholes.spot(100).rate(0.05).dividendYield(0.02).vol(0.3);

    private record Case(Asian fresh, DoubleFunction<Exercise> style, String solver, String reference) {
        Valuation at(BlackScholes model, double later, Request request) {
            // Over the years that pass the spot stands still, and the average takes it in.
            double share = later / (0.5 + later);
            double average = fresh.average() == Average.GEOMETRIC ? 97 * Math.pow(100 / 97.0, share) : 97 + 3 * share;
            return price(fresh.seasoned(0.5 + later, average), style.apply(1 - later), model, request);
        }

        double exact(Model model, double later) {
            return at((BlackScholes) model, later, by(reference, 2e-5)).price();
        }
    }

    @TestFactory
    Stream<DynamicTest> seasonedGreeksMatchDifferences() {
        Asian arithmeticPut = Asian.floating(OptionType.PUT, Average.ARITHMETIC);
        return Stream.of(
                        new Case(PAPER_CALL, Exercise::european, "asian-closed-form", "asian-closed-form"),
                        new Case(
                                Asian.fixed(OptionType.PUT, Average.GEOMETRIC, 100),
                                Exercise::european,
                                "asian-closed-form",
                                "asian-closed-form"),
                        new Case(
                                Asian.fixed(OptionType.PUT, Average.ARITHMETIC, 100),
                                Exercise::european,
                                "asian-pde",
                                "asian-pde"),
                        new Case(arithmeticPut, Exercise::european, "asian-pde", "asian-pde"),
                        new Case(PAPER_CALL, Exercise::american, "asian-pde", "asian-integral"),
                        new Case(PAPER_CALL, Exercise::american, "asian-integral", "asian-integral"),
                        new Case(arithmeticPut, expiry -> game(expiry, 0.05), "asian-pde", "asian-pde"))
                .map(each -> DynamicTest.dynamicTest(
                        each.solver() + " " + each.fresh() + " " + each.style().apply(1), () -> check(each)));
    }

    private static void check(Case each) {
        Valuation value = each.at(MODEL, 0, Request.defaults().withGreeks().withSolver(each.solver()));
        double up = each.exact(MODEL.market().withSpot(100.5).vol(0.3), 0);
        double down = each.exact(MODEL.market().withSpot(99.5).vol(0.3), 0);
        assertNear(up - down, value, Greek.DELTA);
        assertNear(4 * (up - 2 * each.exact(MODEL, 0) + down), value, Greek.GAMMA);
        assertNear((each.exact(MODEL, 0.005) - each.exact(MODEL, -0.005)) / 0.01, value, Greek.THETA);
        for (Greek greek : List.of(Greek.VEGA, Greek.RHO_RATE, Greek.RHO_YIELD)) {
            assertNear(
                    greek.byShifting(MODEL, 0.003, model -> each.exact(model, 0))
                            .orElseThrow(),
                    value,
                    greek);
        }
    }

    private static void assertNear(double expected, Valuation value, Greek greek) {
        assertEquals(expected, value.greek(greek).orElseThrow(), 2e-3 * Math.abs(expected) + 1e-4, greek::name);
    }

    @Test
    void aFreshFloatingStrikeIsInProportionToTheSpot() {
        for (Exercise exercise : List.of(Exercise.european(1), Exercise.american(1), game(1, 0.05))) {
            Valuation value =
                    price(PAPER_CALL, exercise, MODEL, Request.defaults().withGreeks());
            assertEquals(value.price() / 100, value.greek(Greek.DELTA).orElseThrow(), 1e-12);
            assertEquals(0, value.greek(Greek.GAMMA).orElseThrow(), 1e-12);
        }
    }

    @Test
    void anExercisedOptionHasThePayoffsGreeks() {
        for (String solver : List.of("asian-pde", "asian-integral")) {
            Valuation value = price(
                    PAPER_CALL.seasoned(0.5, 50),
                    Exercise.american(1),
                    MODEL,
                    Request.defaults().withGreeks().withSolver(solver));
            assertEquals(50, value.price(), 1e-10);
            assertEquals(1, value.greek(Greek.DELTA).orElseThrow());
            assertEquals(0, value.greek(Greek.VEGA).orElseThrow());
            assertEquals(-50 * Math.log(2) / 0.5, value.greek(Greek.THETA).orElseThrow(), 1e-10);
        }
    }
}
