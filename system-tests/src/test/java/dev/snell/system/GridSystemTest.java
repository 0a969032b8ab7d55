package dev.snell.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.snell.api.Barrier;
import dev.snell.api.Boundary;
import dev.snell.api.Contract;
import dev.snell.api.Exercise;
import dev.snell.api.Lookback;
import dev.snell.api.Market;
import dev.snell.api.Model;
import dev.snell.api.OptionType;
import dev.snell.api.Pricer;
import dev.snell.api.Request;
import dev.snell.api.Status;
import dev.snell.api.Valuation;
import dev.snell.api.Vanilla;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Holds the grids against the formulas, the integral equation and the trees, on random contracts. */
class GridSystemTest {
    private static final int CONTRACTS = 300;

    private final Pricer pricer = Pricer.load();
    private final SplittableRandom random = new SplittableRandom(7);

    @Test
    void americanErrorsAreHonest() {
        assertHonest("pde", "integral", () -> Contract.of(vanilla(), Exercise.american(expiry())));
    }

    @Test
    void barrierErrorsAreHonest() {
        assertHonest("pde", "closed-form", () -> {
            Barrier.Type type = Barrier.Type.values()[random.nextInt(4)];
            double level = 100 * Math.exp((type.isUp() ? 1 : -1) * random.nextDouble(0.002, 0.6));
            Barrier barrier = Barrier.of(vanilla(), type, level).withRebate(random.nextInt(3));
            return Contract.of(barrier, Exercise.european(expiry()));
        });
    }

    @Test
    void lookbackErrorsAreHonest() {
        assertHonest("lookback-pde", "closed-form", () -> {
            Lookback lookback = Lookback.floating(type()).withExtremeSoFar(random.nextDouble(60, 150));
            return Contract.of(lookback, Exercise.european(expiry()));
        });
    }

    @Test
    void treeGridsAndIntegralAgreeOnTheBoundary() {
        Boundary exact = boundary(Request.defaults().withSolver("integral"));
        Request heat = Request.defaults()
                .with("steps", "2000")
                .with("space_steps", "400")
                .with("width", "1.5");
        // Each is allowed its own spacing in ln S: half a cell for the grids, and the gap between a tree's nodes.
        assertClose(exact, boundary(Request.defaults().withSolver("pde")), 1e-3);
        for (String scheme : List.of("heat-explicit", "heat-implicit", "heat-crank-nicolson")) {
            assertClose(exact, boundary(heat.withSolver(scheme)), 1.5 / 400);
        }
        Request tree = Request.defaults().withSolver("binomial-crr").with("steps", "5000");
        assertClose(exact, boundary(tree), 2 * 0.3 / Math.sqrt(5000));
    }

    private Boundary boundary(Request request) {
        Contract put = Contract.of(Vanilla.put(100), Exercise.american(1));
        return pricer.price(put, Market.spot(100).rate(0.1).vol(0.3), request.withBoundary())
                .boundary()
                .orElseThrow();
    }

    private static void assertClose(Boundary exact, Boundary other, double share) {
        for (double time : new double[] {0.1, 0.3, 0.5, 0.7, 0.9, 0.98}) {
            assertEquals(exact.at(time), other.at(time), share * exact.at(time), "at " + time);
        }
    }

    private void assertHonest(String solver, String judge, Supplier<Contract> contracts) {
        List<String> understated = new ArrayList<>();
        for (int i = 0; i < CONTRACTS; i++) {
            Contract contract = contracts.get();
            Model model = Market.spot(100)
                    .rate(random.nextDouble(0, 0.12))
                    .dividendYield(random.nextDouble(0, 0.1))
                    .vol(random.nextDouble(0.05, 0.9));
            Valuation value = pricer.price(contract, model, Request.defaults().withSolver(solver));
            Valuation exact =
                    pricer.price(contract, model, Request.tolerance(1e-7).withSolver(judge));
            assertEquals(Status.OK, value.status(), contract + " under " + model);
            if (Math.abs(value.price() - exact.price()) > value.error() + exact.error()) {
                understated.add(contract + " under " + model + ": " + value + ", not " + exact);
            }
        }
        assertTrue(understated.size() <= CONTRACTS / 100, understated::toString);
    }

    private OptionType type() {
        return random.nextBoolean() ? OptionType.CALL : OptionType.PUT;
    }

    private Vanilla vanilla() {
        return Vanilla.of(type(), random.nextDouble(65, 150));
    }

    private double expiry() {
        return 5 * Math.pow(random.nextDouble(0.05, 1), 2);
    }
}
