package dev.snell.analytic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.snell.api.Arguments;
import dev.snell.api.BlackScholes;
import dev.snell.api.Contract;
import dev.snell.api.Digital;
import dev.snell.api.Exercise;
import dev.snell.api.Greek;
import dev.snell.api.ImpliedVol;
import dev.snell.api.ImpliedVol.Verdict;
import dev.snell.api.Job;
import dev.snell.api.Market;
import dev.snell.api.OptionType;
import dev.snell.api.Pricer;
import dev.snell.api.Quote;
import dev.snell.api.Request;
import dev.snell.api.Vanilla;
import dev.snell.testkit.ReferenceTable;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The search lives in the api, which has no solver of its own to invert. */
class ImpliedVolTest {
    private static final Market MARKET = Market.spot(100).rate(0.05);
    private static final Contract AMERICAN_PUT = Contract.of(Vanilla.put(120), Exercise.american(1));

    private final Pricer pricer = Pricer.load();

    private ImpliedVol imply(Contract contract, Market market, double price) {
        return pricer.impliedVols(List.of(new Quote(contract, market, price)), Request.defaults())
                .get(0);
    }

    private static void assertVerdict(Verdict verdict, String words, ImpliedVol found) {
        assertEquals(verdict, found.verdict(), found.toString());
        assertTrue(found.message().contains(words), found.message());
        assertTrue(found.vol().isEmpty());
    }

    @Test
    void quantLibsPricesInvertToTheirVols() {
        List<Map<String, String>> rows =
                ReferenceTable.read(getClass(), "/reference/american.csv").rows();
        int checked = 0;
        for (Map<String, String> row : rows) {
            Job job = pricer.catalog().job(Arguments.of(row), Request.defaults().withGreeks());
            BlackScholes model = (BlackScholes) job.model();
            if (pricer.price(job).greek(Greek.VEGA).orElseThrow() > 1) {
                Quote quote = new Quote(job.contract(), model.market(), Double.parseDouble(row.get("expected")));
                ImpliedVol found =
                        pricer.impliedVols(List.of(quote), job.request()).get(0);
                assertEquals(model.vol().level(), found.vol().orElseThrow(), 1e-5, row.get("id"));
                assertTrue(found.valuation().orElseThrow().greek(Greek.DELTA).isPresent());
                checked++;
            }
        }
        assertTrue(checked > rows.size() / 2);
    }

    @Test
    void priceToVolToPriceRoundTrips() {
        SplittableRandom random = new SplittableRandom(5);
        for (int i = 0; i < 3000; i++) {
            Market market = Market.spot(random.nextDouble(40, 200))
                    .rate(random.nextDouble(0, 0.12))
                    .dividendYield(random.nextDouble(0, 0.1));
            double expiry = Math.exp(random.nextDouble(-6, 2));
            Contract contract = Contract.of(
                    random.nextBoolean() ? Vanilla.put(100) : Vanilla.call(100),
                    random.nextInt(4) == 0 ? Exercise.european(expiry) : Exercise.american(expiry));
            double price = pricer.price(contract, market.vol(Math.exp(random.nextDouble(-4, 1))))
                    .price();
            ImpliedVol found = imply(contract, market, price);
            String context = found + " for " + price + " of " + contract + " in " + market;
            if (price - pricer.price(contract, market.vol(0)).price() > 1e-3) {
                assertEquals(Verdict.OK, found.verdict(), context);
            }
            if (found.vol().isPresent()) {
                assertEquals(
                        price,
                        pricer.price(contract, market.vol(found.vol().getAsDouble()))
                                .price(),
                        1e-4,
                        context);
            }
        }
    }

    @Test
    void aQuoteWithoutAVolSaysWhy() {
        assertVerdict(Verdict.TOO_LOW, "below the intrinsic value, 20", imply(AMERICAN_PUT, MARKET, 19.5));
        assertVerdict(Verdict.UNDETERMINED, "intrinsic value", imply(AMERICAN_PUT, MARKET, 20));
        assertVerdict(Verdict.TOO_HIGH, "the strike, 120", imply(AMERICAN_PUT, MARKET, 121));
        assertVerdict(Verdict.TOO_HIGH, "the price at a vol of 10", imply(AMERICAN_PUT, MARKET, 119.99));
        assertVerdict(Verdict.NO_QUOTE, "is 0", imply(AMERICAN_PUT, MARKET, 0));
        assertVerdict(
                Verdict.EXPIRED, "no time", imply(Contract.of(Vanilla.put(120), Exercise.american(0)), MARKET, 21));
        Contract call = Contract.of(Vanilla.call(80), Exercise.american(1));
        assertVerdict(Verdict.TOO_LOW, "zero vol, 23.901646", imply(call, MARKET, 22));
    }

    /** Without vol this put is best exercised after 4 years, which beats both today and expiry. */
    @Test
    void theLowerBoundCountsWaitingToExercise() {
        Market market = Market.spot(75).rate(0.1).dividendYield(0.2);
        assertVerdict(
                Verdict.TOO_LOW,
                "zero vol, 33.333333",
                imply(Contract.of(Vanilla.put(100), Exercise.american(8)), market, 33));
    }

    @Test
    void aPriceThatRisesAndFallsWithVolHasTwoRootsOrOne() {
        Contract digital = Contract.of(Digital.of(OptionType.CALL, 130), Exercise.european(1));
        assertVerdict(Verdict.UNDETERMINED, "both give", imply(digital, MARKET, 0.15));
        assertVerdict(Verdict.TOO_HIGH, "the highest price", imply(digital, MARKET, 0.5));
        Contract falling = Contract.of(Digital.of(OptionType.CALL, 90), Exercise.european(1));
        double price = pricer.price(falling, MARKET.vol(0.37)).price();
        assertEquals(0.37, imply(falling, MARKET, price).vol().orElseThrow(), 1e-7);
    }

    @Test
    void oneBadQuoteDoesNotStopTheBatch() {
        Quote unsupported = new Quote(Contract.of(() -> 1, Exercise.american(1)), MARKET, 5);
        List<ImpliedVol> found =
                pricer.impliedVols(List.of(unsupported, new Quote(AMERICAN_PUT, MARKET, 25)), Request.defaults());
        assertVerdict(Verdict.UNSUPPORTED, "no solver accepts", found.get(0));
        assertEquals(Verdict.OK, found.get(1).verdict());
    }
}
