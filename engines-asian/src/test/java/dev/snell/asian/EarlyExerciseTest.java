package dev.snell.asian;

import static dev.snell.asian.Fixtures.PAPER;
import static dev.snell.asian.Fixtures.PAPER_CALL;
import static dev.snell.asian.Fixtures.assertAgree;
import static dev.snell.asian.Fixtures.by;
import static dev.snell.asian.Fixtures.game;
import static dev.snell.asian.Fixtures.market;
import static dev.snell.asian.Fixtures.output;
import static dev.snell.asian.Fixtures.price;
import static dev.snell.asian.Fixtures.seasoned;
import static dev.snell.asian.Fixtures.type;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.snell.api.BlackScholes;
import dev.snell.api.Boundary;
import dev.snell.api.Exercise;
import dev.snell.api.OptionType;
import dev.snell.api.Request;
import dev.snell.api.Valuation;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

class EarlyExerciseTest {
    private static final Request WITH_BOUNDARY = Request.defaults().withBoundary();

    @Test
    void gridAndIntegralAgreeToATenThousandth() {
        RandomGenerator random = new SplittableRandom(1);
        for (int sample = 0; sample < 24; sample++) {
            Asian fresh = Asian.floating(type(sample), Average.GEOMETRIC);
            Asian asian = sample % 3 == 0 ? fresh : seasoned(fresh, random, 100);
            Exercise american = Exercise.american(random.nextDouble(0.1, 3));
            BlackScholes model = market(random);
            Valuation integral = price(asian, american, model, by("asian-integral", 1e-5));
            Valuation grid = price(asian, american, model, by("asian-pde", 1e-4));
            assertEquals(integral.price(), grid.price(), 1e-4);
            assertAgree(integral, grid);
        }
    }

    @Test
    void gridAndIntegralFindOneBoundary() {
        for (OptionType type : OptionType.values()) {
            Asian asian = Asian.floating(type, Average.GEOMETRIC);
            Boundary grid = price(asian, Exercise.american(1), PAPER, WITH_BOUNDARY.withSolver("asian-pde"))
                    .boundary()
                    .orElseThrow();
            Boundary integral = price(asian, Exercise.american(1), PAPER, WITH_BOUNDARY.withSolver("asian-integral"))
                    .boundary()
                    .orElseThrow();
            assertEquals("spot over average", grid.variable());
            for (int tenths = 0; tenths <= 10; tenths++) {
                assertEquals(integral.at(tenths / 10.0), grid.at(tenths / 10.0), tenths == 0 ? 2e-3 : 2e-4);
            }
            // Without a yield the call's payoff starts to decay at ln(S/G) = r T.
            assertEquals(type == OptionType.CALL ? Math.exp(0.05) : 1, grid.at(1), 1e-6);
        }
    }

    @Test
    void theThreePartsAddUpToTheGridsPrice() {
        RandomGenerator random = new SplittableRandom(2);
        for (int sample = 0; sample < 6; sample++) {
            Asian asian = seasoned(Asian.floating(type(sample), Average.GEOMETRIC), random, 100);
            BlackScholes model = market(random);
            Valuation game =
                    price(asian, game(1, 0.03), model, Request.defaults().with(AsianSettings.PREMIUMS, true));
            assertEquals(price(asian, Exercise.european(1), model).price(), output(game, "european"), 1e-10);
            assertTrue(
                    output(game, "buyer_premium") > 0 && output(game, "seller_premium") > 0, game.outputs()::toString);
            assertEquals(
                    game.price(),
                    output(game, "european") + output(game, "buyer_premium") - output(game, "seller_premium"),
                    1e-4);
        }
    }

    @Test
    void anAmericansPremiumIsThatOfTheIntegralEquation() {
        Asian asian = PAPER_CALL.seasoned(0.3, 98);
        Valuation grid =
                price(asian, Exercise.american(0.7), PAPER, Request.defaults().with(AsianSettings.PREMIUMS, true));
        Valuation integral = price(asian, Exercise.american(0.7), PAPER, by("asian-integral", 1e-6));
        assertEquals(output(integral, "buyer_premium"), output(grid, "buyer_premium"), 2e-4);
        assertEquals(0, output(grid, "seller_premium"));
    }

    @Test
    void aGameIsBetweenItsPayoffAndTheLesserOfTheAmericanAndCancelling() {
        RandomGenerator random = new SplittableRandom(3);
        Request request = Request.tolerance(1e-3);
        for (int sample = 0; sample < 40; sample++) {
            Asian asian = seasoned(Asian.floating(type(sample), Average.values()[sample / 2 % 2]), random, 100);
            BlackScholes model = market(random);
            double penalty = random.nextDouble(0.002, 0.15);
            double payoff = asian.value(100, asian.averageToday(100));
            Valuation game = price(asian, game(1, penalty), model, request);
            Valuation american = price(asian, Exercise.american(1), model, request);
            assertTrue(payoff <= game.price() && game.price() <= payoff + 100 * penalty);
            assertTrue(game.price() <= american.price() + american.error() + game.error());
        }
    }

    @Test
    void theSellerCancelsTheCallOnlyAtTheAverageAndUpToBeta() {
        Valuation game = price(PAPER_CALL, game(1, 0.05), PAPER, WITH_BOUNDARY);
        double beta = output(game, "last_cancel_time");
        // Theorem 3.1 defines beta as the time at which the American at the money is worth the penalty.
        assertEquals(
                5,
                price(PAPER_CALL.seasoned(beta, 100), Exercise.american(1 - beta), PAPER, by("asian-integral", 1e-6))
                        .price(),
                1e-3);
        for (Boundary.Slice slice : game.boundary().orElseThrow().slices()) {
            assertEquals(
                    slice.time() < beta ? List.of(new Boundary.Region(Boundary.Party.SELLER, 1, 1)) : List.of(),
                    regions(slice, Boundary.Party.SELLER));
            List<Boundary.Region> buyer = regions(slice, Boundary.Party.HOLDER);
            assertTrue(
                    buyer.size() == 1
                            && buyer.get(0).lower() > 1
                            && buyer.get(0).upper() == Double.POSITIVE_INFINITY,
                    slice::toString);
        }
    }

    @Test
    void aSmallPenaltyWidensTheSellersRegionAndThePartsStillAddUp() {
        // Just in the money this payoff is expected to grow, so the seller would rather pay now.
        BlackScholes calm = BlackScholes.spot(100).rate(0.1).vol(0.1);
        Valuation game = price(
                PAPER_CALL.seasoned(1, 99), game(0.5, 0.002), calm, WITH_BOUNDARY.with(AsianSettings.PREMIUMS, true));
        Boundary.Region region = regions(game.boundary().orElseThrow().slices().get(0), Boundary.Party.SELLER)
                .get(0);
        assertEquals(1, region.lower());
        assertTrue(region.upper() > 1.02, region::toString);
        assertEquals(
                game.price(),
                output(game, "european") + output(game, "buyer_premium") - output(game, "seller_premium"),
                1e-4);
    }

    private static List<Boundary.Region> regions(Boundary.Slice slice, Boundary.Party party) {
        return slice.regions().stream()
                .filter(region -> region.party() == party)
                .toList();
    }

    @Test
    void theGridSeesTheThinLayerOfAPutAgainstAStrongDrift() {
        BlackScholes calm = PAPER.market().vol(0.001);
        Asian put = Asian.floating(OptionType.PUT, Average.GEOMETRIC);
        // After a week the drift has carried the spot out of reach, so the rest of the year adds nothing.
        Valuation integral = price(put, Exercise.american(0.02), calm, by("asian-integral", 1e-5));
        assertTrue(integral.price() > 10 * integral.error());
        assertAgree(integral, price(put, Exercise.american(1), calm));
    }

    @Test
    void aSellerWhoIsSureToCancelStillWaitsWhileOutOfTheMoney() {
        Valuation game = price(
                Asian.floating(OptionType.CALL, Average.ARITHMETIC),
                game(1, 0.05),
                PAPER.market().rate(2).vol(0.3),
                WITH_BOUNDARY);
        List<Boundary.Region> regions = game.boundary().orElseThrow().slices().stream()
                .flatMap(slice -> regions(slice, Boundary.Party.SELLER).stream())
                .toList();
        assertTrue(!regions.isEmpty() && regions.stream().allMatch(region -> region.lower() >= 1));
    }

    @Test
    void withoutAPenaltyAGameIsItsPayoff() {
        assertEquals(4, price(PAPER_CALL.seasoned(0.5, 96), game(1, 0), PAPER).price(), 1e-12);
    }

    @Test
    void withoutVolTheHolderStopsAtTheBestTime() {
        // The spot stands still, so the put pays 100 (1.2^(1/(1+t)) - 1), and a negative rate makes waiting pay.
        BlackScholes still =
                BlackScholes.spot(100).rate(-0.05).dividendYield(-0.05).vol(0);
        Asian put = Asian.floating(OptionType.PUT, Average.GEOMETRIC).seasoned(1, 120);
        assertEquals(20, price(put, Exercise.american(1), still).price(), 1e-9);
        // A growing spot leaves its average behind, but the yield eats into the call: 100 e^(-t/2) (1 - e^(-t/10)).
        BlackScholes growing =
                BlackScholes.spot(100).rate(0.7).dividendYield(0.5).vol(0);
        double best = 10 * Math.log(1.2);
        assertAgree(Valuation.of(100 * Math.exp(-best / 2) / 6, 0), price(PAPER_CALL, Exercise.american(3), growing));
    }

    @Test
    void aFixedGridConvergesAtSecondOrderWithAnHonestError() {
        double exact = price(PAPER_CALL, Exercise.european(1), PAPER).price();
        Request coarse = Request.defaults()
                .with(AsianSettings.STEPS, 25)
                .with(AsianSettings.SPACE_STEPS, 100)
                .withSolver("asian-pde");
        Valuation first = price(PAPER_CALL, Exercise.european(1), PAPER, coarse);
        Valuation second = price(
                PAPER_CALL,
                Exercise.european(1),
                PAPER,
                coarse.with(AsianSettings.STEPS, 100).with(AsianSettings.SPACE_STEPS, 400));
        assertEquals(16, (first.price() - exact) / (second.price() - exact), 3);
        assertAgree(Valuation.of(exact, 0), first);
    }
}
