package dev.snell.sabr.calibration;

import dev.snell.api.Dividends;
import dev.snell.api.Exercise;
import dev.snell.api.ImpliedVol;
import dev.snell.api.InvalidInputException;
import dev.snell.api.Market;
import dev.snell.api.Pricer;
import dev.snell.api.Quote;
import dev.snell.api.Request;
import dev.snell.api.Vanilla;
import dev.snell.numerics.Black;
import dev.snell.numerics.Normal;
import dev.snell.sabr.Sabr;
import dev.snell.sabr.hagan.HaganFormulas;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The quotes of one expiry that fix an implied vol, each with its weight in a fit. */
final class Smile {
    /** One for each fitted parameter. */
    private static final int FEWEST_STRIKES = 3;

    /** With less of its price than this in time value, a quote's vol is mostly the noise of its bid and ask. */
    private static final double LEAST_TIME_SHARE = 0.02;

    private final List<Quote> quotes = new ArrayList<>();
    private final Market market;
    private final double expiry;
    private final double forward;
    private final double[] vols;
    private final double[] weights;

    /**
     * Finds the quotes' vols.
     *
     * @throws InvalidInputException if they do not belong together, or too few have a vol
     */
    Smile(List<Quote> all, Pricer pricer) {
        if (all.isEmpty()) {
            throw tooFew(0, "");
        }
        requireOneExpiry(all);
        market = all.get(0).market();
        expiry = all.get(0).contract().exercise().expiry();
        forward = forward(market, expiry);
        DoubleStream.Builder found = DoubleStream.builder();
        List<ImpliedVol> implied = pricer.impliedVols(all, Request.defaults());
        String leftOut = "";
        for (int i = 0; i < all.size(); i++) {
            double vol = implied.get(i).vol().orElse(0);
            if (vol > 0 && timeShare(all.get(i), vol) >= LEAST_TIME_SHARE) {
                quotes.add(all.get(i));
                found.add(vol);
            } else {
                leftOut = "; one was left out: "
                        + (vol > 0
                                ? "it is nearly all intrinsic value"
                                : implied.get(i).message());
            }
        }
        vols = found.build().toArray();
        long strikes = quotes.stream().mapToDouble(Smile::strike).distinct().count();
        if (strikes < FEWEST_STRIKES) {
            throw tooFew(strikes, leftOut);
        }
        weights = IntStream.range(0, vols.length).mapToDouble(this::weigh).toArray();
    }

    private static InvalidInputException tooFew(long strikes, String remark) {
        return InvalidInputException.because(
                "quote",
                "SABR needs quotes with an implied vol at " + FEWEST_STRIKES + " strikes or more, but has " + strikes
                        + remark);
    }

    private static void requireOneExpiry(List<Quote> all) {
        for (Quote quote : all) {
            Quote first = all.get(0);
            Exercise exercise = quote.contract().exercise();
            if (!(quote.contract().payoff() instanceof Vanilla)
                    || exercise.cancellation().isPresent()) {
                throw InvalidInputException.because(
                        "payoff", "SABR is fitted to plain calls and puts, not to " + quote.contract());
            }
            if (exercise.expiry() != first.contract().exercise().expiry()) {
                throw InvalidInputException.because("expiry", "SABR is fitted to one expiry, but the quotes have more");
            }
            if (!quote.market().equals(first.market())) {
                throw InvalidInputException.because(
                        "spot",
                        "the quotes must share one market, but have " + first.market() + " and " + quote.market());
            }
        }
    }

    private static double forward(Market market, double expiry) {
        Dividends dividends = market.dividends().until(expiry);
        double forward = market.spot() * market.growth(0, expiry);
        for (int i = 0; i < dividends.times().length; i++) {
            forward -= dividends.amounts()[i] * market.growth(dividends.times()[i], expiry);
        }
        if (forward <= 0) {
            throw InvalidInputException.because("dividends", "the dividends take the whole forward");
        }
        return forward;
    }

    private static double strike(Quote quote) {
        return ((Vanilla) quote.contract().payoff()).strike();
    }

    /**
     * A price says less about its vol where vega is small, and where most of it is intrinsic value. The root keeps the
     * wings, which fix ν, from being ignored.
     */
    private double weigh(int index) {
        Quote quote = quotes.get(index);
        double d1 = Black.d1(forward, strike(quote), vols[index] * Math.sqrt(expiry));
        return Math.sqrt(Normal.density(d1) / Normal.PEAK * timeShare(quote, vols[index]));
    }

    /** Returns the share of a European price at this vol that is time value. */
    private double timeShare(Quote quote, double vol) {
        Vanilla payoff = (Vanilla) quote.contract().payoff();
        double intrinsic = payoff.value(forward);
        double price = Black.price(payoff.type().sign(), forward, payoff.strike(), vol * Math.sqrt(expiry));
        return intrinsic > 0 ? 1 - intrinsic / price : 1;
    }

    List<Quote> quotes() {
        return quotes;
    }

    int size() {
        return vols.length;
    }

    double expiry() {
        return expiry;
    }

    double marketVol(int index) {
        return vols[index];
    }

    /** Returns a quote's weight, which is about 1 at the money. */
    double weight(int index) {
        return weights[index];
    }

    /** Returns the weighted mean of the vols. */
    double typicalVol() {
        double sum = IntStream.range(0, size())
                .mapToDouble(i -> weights[i] * vols[i])
                .sum();
        return sum / Arrays.stream(weights).sum();
    }

    /** Returns about the vega at the money. */
    double largestVega() {
        return market.discount(expiry) * forward * Normal.PEAK * Math.sqrt(expiry);
    }

    /** Returns the model without vol of vol whose lognormal vol at the forward is as given. */
    Sabr model(double vol, double beta) {
        return Sabr.of(market, vol * Math.pow(forward, 1 - beta)).beta(beta);
    }

    /** Returns Hagan's vol for each quote. */
    double[] haganVols(Sabr model) {
        return quotes.stream()
                .mapToDouble(quote -> HaganFormulas.lognormalVol(model, forward, strike(quote), expiry))
                .toArray();
    }
}
