package dev.snell.montecarlo;

import static dev.snell.montecarlo.Checks.PRICER;
import static dev.snell.montecarlo.Checks.covers;
import static dev.snell.montecarlo.Checks.price;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.snell.api.Arguments;
import dev.snell.api.Job;
import dev.snell.api.Request;
import dev.snell.api.Valuation;
import dev.snell.numerics.Normal;
import dev.snell.testkit.ReferenceTable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PathDependentTest {
    private static final String STILL = "spot=100, expiry=1, rate=0.05, vol=0, dividends=0.5:30, ";

    /** The tables' own tolerances are for formulas and grids, so each row is held to the error that it reports. */
    @ParameterizedTest
    @ValueSource(strings = {"barrier", "lookback"})
    void referencePricesAreCovered(String table) {
        for (Map<String, String> row :
                ReferenceTable.read(getClass(), "/reference/" + table + ".csv").rows()) {
            Map<String, String> cells = new HashMap<>(row);
            boolean european = "european".equals(row.get("exercise"));
            cells.put("tolerance", european ? "0.025" : "");
            Job job = PRICER.catalog()
                    .job(Arguments.of(cells), european ? Request.defaults() : Checks.rough("mc-regression"));
            double expected = Double.parseDouble(Objects.requireNonNull(row.get("expected")));
            covers(expected, PRICER.price(job), european ? 0.025 : 0.05 * expected);
        }
    }

    @Test
    void aDividendThatJumpsTheBarrierPaysAtOnce() {
        String row = STILL + "payoff=barrier, barrier_type=down-out, barrier=90, type=put, strike=100, ";
        covers(3 * Math.exp(-0.025), price(row + "exercise=european, rebate=3"), 1e-6);
        // The holder exercises where the spot lands, not at the level that it jumped.
        covers(130 * Math.exp(-0.025) - 100, price(row + "exercise=american, paths=64, fit_paths=64, steps=8"), 1e-4);
    }

    @Test
    void theSpotJustBeforeADividendIsSeen() {
        double peak = 100 * Math.exp(0.025);
        covers(
                Math.exp(-0.05) * (peak - 100),
                price(STILL + "payoff=lookback, strike_type=fixed, type=call, strike=100, exercise=european"),
                1e-6);
        covers(
                0,
                price(STILL
                        + "payoff=barrier, barrier_type=up-out, barrier=102.5, type=put,"
                        + " strike=100, exercise=european"),
                1e-6);
    }

    @Test
    void aDiscreteFixedStrikeLookbackFollowsFromTheFloatingOne() {
        // With the strike at today's spot, (max − K)⁺ is max − S plus S − K; the floating put is from Spitzer's
        // identity.
        String row = "payoff=lookback, strike_type=fixed, type=call, spot=93.65, strike=93.65, expiry=1.5698630136986,"
                + " rate=0.0301, dividend_yield=0.0406, vol=0.2613, observations=12, ";
        double european =
                20.80356801 + 93.65 * (Math.exp(-0.0406 * 1.5698630136986) - Math.exp(-0.0301 * 1.5698630136986));
        covers(european, price(row + "exercise=european"), 0.01);
    }

    @Test
    void anAmericanFixedStrikeLookbackGainsOnlyFromInterest() {
        // At a rate of 0 the maximum can only grow, so the American is the European; at a high rate it is worth more.
        String row = "payoff=lookback, strike_type=fixed, type=call, spot=100, strike=100, expiry=1, vol=0.3, ";
        String american = "exercise=american, paths=16384, fit_paths=16384, dual_paths=64, steps=16, ";
        Valuation still = price(row + american + "rate=0");
        covers(100 * (2.045 * Normal.cdf(0.15) + 0.3 * Normal.density(0.15) - 1), still, 0.5);
        String costly = "rate=0.3, dividend_yield=0.3";
        assertTrue(Checks.output(price(row + american + costly), "lower")
                > price(row + "exercise=european, " + costly).price() + 0.5);
    }
}
