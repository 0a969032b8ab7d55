package dev.snell.system;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.snell.api.Boundary;
import dev.snell.api.Contract;
import dev.snell.api.Curve;
import dev.snell.api.Dividends;
import dev.snell.api.Exercise;
import dev.snell.api.Job;
import dev.snell.api.Market;
import dev.snell.api.Pricer;
import dev.snell.api.Request;
import dev.snell.api.SamplePaths;
import dev.snell.api.Status;
import dev.snell.api.Valuation;
import dev.snell.api.Vanilla;
import dev.snell.sabr.Sabr;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the SABR engine against the other engines. */
class SabrSystemTest {
    private static final Market MARKET = Market.spot(100).rate(0.06).dividendYield(0.01);
    private static final Contract PUT = Contract.of(Vanilla.put(105), Exercise.american(1));
    private static final Contract CALL = Contract.of(Vanilla.call(95), Exercise.american(1));

    private final Pricer pricer = Pricer.load();

    @Test
    void withVanishingVolOfVolBetaOneIsBlackScholes() {
        Curve rates = Curve.of(new double[] {0.3, 1}, new double[] {-0.01, 0.06});
        Dividends cash = Dividends.of(new double[] {0.4, 0.9}, new double[] {2, 3});
        List<Market> markets = List.of(
                MARKET,
                MARKET.dividendYield(0.09),
                MARKET.rate(rates),
                MARKET.dividends(cash),
                MARKET.rate(-0.01).dividendYield(-0.06),
                MARKET.rate(-0.06).dividendYield(-0.01));
        Contract bermudan = Contract.of(PUT.payoff(), Exercise.bermudan(1, 10));
        for (Market market : markets) {
            for (Contract contract : List.of(PUT, CALL, bermudan)) {
                Valuation expected = pricer.price(contract, market.vol(0.2));
                Valuation value =
                        pricer.price(contract, Sabr.of(market, 0.2).rho(-0.5).nu(1e-6));
                assertEquals(Status.OK, value.status());
                assertEquals(
                        expected.price(), value.price(), expected.error() + value.error(), contract + ", " + market);
            }
        }
    }

    @Test
    void withoutVolOfVolEachLevelOfTheSurfaceIsABlackScholesBoundary() {
        Request request = Request.defaults().withBoundary();
        Boundary surface =
                pricer.price(PUT, Sabr.of(MARKET, 0.2), request).boundary().orElseThrow();
        for (Boundary.Slice slice : surface.slices()) {
            if (slice.time() < 0.9) {
                Boundary expected = pricer.price(PUT, MARKET.vol(slice.level().orElseThrow()), request)
                        .boundary()
                        .orElseThrow();
                assertEquals(expected.at(slice.time()), slice.regions().get(0).upper(), 0.15, slice::toString);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 1})
    void theRegressionsIntervalContainsTheGridsPrice(double beta) {
        Contract put = Contract.of(PUT.payoff(), Exercise.bermudan(1, 6));
        double exact = pricer.price(put, model(beta)).price();
        Valuation simulated =
                pricer.price(put, model(beta), Request.tolerance(0.1).withSolver("mc-regression"));
        assertEquals(Status.OK, simulated.status());
        assertEquals(exact, simulated.price(), simulated.error());
    }

    @Test
    void theRegressionsIntervalContainsIshiisAmericanPut() {
        Contract put = Contract.of(Vanilla.put(100), Exercise.american(0.25));
        Sabr model =
                Sabr.of(Market.spot(100).rate(0.01), 0.1).beta(0.8).rho(-0.3).nu(0.1);
        Valuation simulated = pricer.price(put, model, Request.tolerance(0.02).withSolver("mc-regression"));
        assertEquals(Status.OK, simulated.status());
        assertEquals(pricer.price(put, model).price(), simulated.price(), simulated.error());
    }

    /** Under the best rule, a put's derivative in the strike is the discounted probability that it is exercised. */
    @Test
    void pathsGiveTheDistributionOfTheExerciseTime() {
        Exercise dates = Exercise.bermudan(1, 6);
        SamplePaths paths =
                pricer.paths(Job.of(Contract.of(Vanilla.put(105), dates), model(0.5), Request.defaults()), 5);
        double discounted = 0;
        for (int i = 0; i < paths.times().size(); i++) {
            discounted += MARKET.discount(paths.times().get(i))
                    * paths.exerciseProbabilities().get(i);
        }
        double above =
                pricer.price(Contract.of(Vanilla.put(105.5), dates), model(0.5)).price();
        double below =
                pricer.price(Contract.of(Vanilla.put(104.5), dates), model(0.5)).price();
        assertEquals(above - below, discounted, 0.015);
        assertEquals(5, paths.samples().size());
    }

    private static Sabr model(double beta) {
        return Sabr.of(MARKET, 0.25 * Math.pow(100, 1 - beta))
                .beta(beta)
                .rho(-0.4)
                .nu(0.6);
    }
}
