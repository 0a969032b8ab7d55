package dev.snell.sabr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.snell.api.Contract;
import dev.snell.api.Dividends;
import dev.snell.api.Exercise;
import dev.snell.api.Greek;
import dev.snell.api.InvalidInputException;
import dev.snell.api.Market;
import dev.snell.api.PathModel;
import dev.snell.api.Pricer;
import dev.snell.api.Request;
import dev.snell.api.Valuation;
import dev.snell.api.Vanilla;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SabrTest {
    private static final int PATHS = 100_000;
    private static final int STEPS = 16;

    @Test
    void parametersOutOfRangeAreNamed() {
        Sabr model = Ishii.MODEL;
        Map<String, Runnable> mistakes = Map.of(
                "alpha", () -> model.alpha(0),
                "beta", () -> model.beta(1.1),
                "rho", () -> model.rho(-1),
                "nu", () -> model.nu(Double.NaN));
        mistakes.forEach((name, mistake) -> assertEquals(
                name, assertThrows(InvalidInputException.class, mistake::run).parameter()));
    }

    @Test
    void vegaShiftsAlpha() {
        assertEquals(Optional.of(Ishii.MODEL.alpha(0.1 + 0.01)), Ishii.MODEL.shifted(Greek.VEGA, 0.01));
    }

    /** The vol is high enough that, with a low beta, a tenth of the paths are absorbed. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, 0.5, 0.8, 1})
    void pathsGiveTheGridsEuropeanPrice(double beta) {
        Market market = Market.spot(100)
                .rate(0.08)
                .dividendYield(0.01)
                .dividends(Dividends.of(new double[] {0.5}, new double[] {4}));
        Sabr model = Sabr.of(market, 0.55 * Math.pow(100, 1 - beta))
                .beta(beta)
                .rho(-0.5)
                .nu(0.6);
        Vanilla put = Vanilla.put(90);
        double[] payoffs = Arrays.stream(finalSpots(model))
                .map(spot -> market.discount(1) * put.value(spot))
                .toArray();
        double mean = Arrays.stream(payoffs).average().orElseThrow();
        double variance = Arrays.stream(payoffs)
                .map(paid -> (paid - mean) * (paid - mean))
                .average()
                .orElseThrow();
        Valuation grid = Pricer.load().price(Contract.of(put, Exercise.european(1)), model, Request.tolerance(0.01));
        assertEquals(grid.price(), mean, 3 * Math.sqrt(variance / PATHS));
    }

    private static double[] finalSpots(Sabr model) {
        PathModel.Dynamics dynamics = model.dynamics(1);
        SplittableRandom random = new SplittableRandom(1);
        double[][] state = new double[2][PATHS];
        Arrays.fill(state[0], dynamics.initialState()[0]);
        Arrays.fill(state[1], dynamics.initialState()[1]);
        double[][] normals = new double[dynamics.factors()][PATHS];
        double[][] scratch = new double[dynamics.scratchArrays()][PATHS];
        for (int step = 0; step < STEPS; step++) {
            for (double[] factor : normals) {
                Arrays.setAll(factor, path -> random.nextGaussian());
            }
            dynamics.step((double) step / STEPS, (step + 1.0) / STEPS).advance(state, normals, scratch, PATHS);
        }
        return state[0];
    }
}
