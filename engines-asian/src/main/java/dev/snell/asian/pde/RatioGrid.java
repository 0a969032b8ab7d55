package dev.snell.asian.pde;

import dev.snell.api.Market;
import dev.snell.api.OptionType;
import dev.snell.asian.Average;
import dev.snell.asian.job.AsianJob;
import dev.snell.asian.law.SpotValue;
import dev.snell.numerics.grid.Contact;
import dev.snell.numerics.grid.Interpolant;
import dev.snell.numerics.grid.Obstacles;
import dev.snell.numerics.grid.TrBdf2;
import dev.snell.numerics.grid.Tridiagonal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * A floating-strike option on one grid, after Ishihara, "Option pricing of Asian options". Its price in shares depends
 * only on R = average / spot and on the years t that have been averaged:
 *
 * <pre>∂W/∂t + ½ σ² R² ∂²W/∂R² + (pull(R)/t − (r − q) R) ∂W/∂R − q W = 0,</pre>
 *
 * where the pull is −R ln R for a geometric average and 1 − R for an arithmetic one. The buyer keeps W at or above the
 * payoff, and the seller of a game keeps it at or below the payoff plus δ.
 *
 * <p>The paper's variable t ln R would move the obstacles' kink and shrink to a point at t = 0. In R the obstacles
 * stand still, the kink is a node, and the differences are exact on the payoff. The pull is taken in the middle of a
 * step, so never at t = 0.
 */
final class RatioGrid {
    private static final double INSTANT = 1e-9;

    private final AsianJob job;
    private final double[] ratios;
    private final int kink;
    private final double[] pulls;
    private final double[] payoffs;
    private final double[] cancellations;
    private final double[] values;
    private double time;

    /** Makes the grid at expiry, from the logarithms of its nodes, of which one must be 0. */
    RatioGrid(AsianJob job, double[] logRatios) {
        this.job = job;
        boolean geometric = job.asian().average() == Average.GEOMETRIC;
        double penalty = job.penaltyRate().orElse(Double.POSITIVE_INFINITY);
        kink = Interpolant.cell(logRatios, 0);
        ratios = new double[logRatios.length];
        pulls = new double[ratios.length];
        payoffs = new double[ratios.length];
        cancellations = new double[ratios.length];
        for (int i = 0; i < ratios.length; i++) {
            ratios[i] = Math.exp(logRatios[i]);
            pulls[i] = geometric ? -ratios[i] * logRatios[i] : 1 - ratios[i];
            payoffs[i] = job.asian().value(1, ratios[i]);
            cancellations[i] = payoffs[i] + penalty;
        }
        values = payoffs.clone();
        time = job.expiry();
    }

    /**
     * Steps back through rising times from today to expiry, and tells the observer each one's index, the last first.
     */
    void march(double[] times, IntConsumer observer) {
        Obstacles obstacles = obstacles();
        Tridiagonal operator = new Tridiagonal(ratios.length);
        TrBdf2 stepper = new TrBdf2(ratios.length);
        Market market = job.model().market();
        observer.accept(times.length - 1);
        for (int step = times.length - 2; step >= 0; step--) {
            job.request().checkpoint(1 - time / job.expiry());
            // Each coefficient is its integral over the step, which therefore has length 1.
            double from = times[step];
            double halfVariance = 0.5 * job.model().vol().variance(from, time);
            double dividendYield = market.dividendYield().integral(from, time);
            double carry = market.rate().integral(from, time) - dividendYield;
            double ageing = (time - from) / (job.asian().elapsed() + 0.5 * (from + time));
            for (int i = 0; i < ratios.length; i++) {
                double ratio = ratios[i];
                operator.setEquation(
                        i, ratios, halfVariance * ratio * ratio, ageing * pulls[i] - carry * ratio, dividendYield);
            }
            stepper.step(operator, 1, obstacles, values);
            time = from;
            observer.accept(step);
        }
    }

    private Obstacles obstacles() {
        if (job.penaltyRate().isPresent()) {
            return Obstacles.between(payoffs, cancellations);
        }
        return job.exercise().isContinuous() ? Obstacles.above(payoffs) : Obstacles.none();
    }

    /** Returns the value at today's ratio, from nodes on its side of any boundary. */
    SpotValue today() {
        int first = Interpolant.cell(ratios, job.ratio());
        int last = first + 1;
        if (!isStopped(first) || !isStopped(last)) {
            while (first > 0 && !isStopped(first)) {
                first--;
            }
            while (last < ratios.length - 1 && !isStopped(last)) {
                last++;
            }
        }
        Interpolant.Reading shares =
                Interpolant.of(ratios, values).within(first, last).read(job.ratio());
        return job.inMoney(shares.value(), shares.slope(), shares.curvature());
    }

    private boolean isStopped(int i) {
        return values[i] == cancellations[i]
                || (job.exercise().isContinuous() && values[i] == payoffs[i] && payoffs[i] > 0);
    }

    /** Returns the shares that the seller saves by not cancelling when the spot is at the average. */
    double gapAtKink() {
        return cancellations[kink] - values[kink];
    }

    /** Returns where the parties stop at the present time; at expiry, an instant before it. */
    Stopping stopping() {
        if (time == job.expiry()) {
            return new Stopping(time, decayingRanges(), List.of(), 0);
        }
        List<Contact> buyer = new ArrayList<>();
        Contact.find(ratios, values, payoffs).forEach(range -> buyer.add(sharpened(range)));
        List<Contact> seller = job.penaltyRate().isPresent() ? sellersRanges() : List.of();
        return new Stopping(time, buyer, seller, gapAtKink() > 0 ? 0 : slopeJump());
    }

    /** The buyer's premium is sensitive to the boundary, so the end next to the kink is placed to a higher order. */
    private Contact sharpened(Contact range) {
        double lower = range.lower() > 1 ? pastingPoint(range.lower(), -1) : range.lower();
        double upper = range.upper() < 1 ? pastingPoint(range.upper(), 1) : range.upper();
        return lower <= upper ? new Contact(lower, upper) : range;
    }

    /** Takes one Newton step to where the price, continued from outside the region, has the payoff's slope. */
    private double pastingPoint(double end, int outwards) {
        int cell = Interpolant.cell(ratios, end);
        int touching = outwards > 0 ? cell + 1 : cell;
        while (touching != kink && !isStopped(touching) && touching > 0 && touching < ratios.length - 1) {
            touching -= outwards;
        }
        int far = outwards > 0 ? Math.min(touching + 3, kink) : Math.max(touching - 3, kink);
        Interpolant.Reading price = Interpolant.of(ratios, values)
                .within(Math.min(touching, far), Math.max(touching, far))
                .read(end);
        double step = (price.slope() + job.asian().type().sign()) / price.curvature();
        return price.curvature() > 0 && Math.abs(step) < ratios[cell + 1] - ratios[cell] ? end - step : end;
    }

    /**
     * Out of the money the seller gains by cancelling only if the yield is negative. Otherwise the price touches the
     * penalty there by rounding alone.
     */
    private List<Contact> sellersRanges() {
        boolean anywhere = job.model().market().dividendYield().integral(time, time + INSTANT) < 0;
        boolean call = job.asian().type() == OptionType.CALL;
        List<Contact> ranges = new ArrayList<>();
        for (Contact found : Contact.find(ratios, values, cancellations)) {
            Contact range = endingAtKink(found);
            double lower = anywhere || call ? range.lower() : Math.max(range.lower(), 1);
            double upper = anywhere || !call ? range.upper() : Math.min(range.upper(), 1);
            if (lower <= upper) {
                ranges.add(new Contact(lower, upper));
            }
        }
        return ranges;
    }

    /** An end on the kink is not a free boundary, and must not be moved off it as one would be. */
    private Contact endingAtKink(Contact range) {
        boolean covers = gapAtKink() == 0 && range.lower() < ratios[kink + 1] && range.upper() > ratios[kink - 1];
        return new Contact(
                covers && values[kink - 1] < cancellations[kink - 1] ? 1 : range.lower(),
                covers && values[kink + 1] < cancellations[kink + 1] ? 1 : range.upper());
    }

    private double slopeJump() {
        Interpolant shares = Interpolant.of(ratios, values);
        return shares.within(kink, Math.min(kink + 2, ratios.length - 1))
                        .read(1)
                        .slope()
                - shares.within(Math.max(kink - 2, 0), kink).read(1).slope();
    }

    /** Returns the ranges in which the payoff is positive and is expected to fall over the last instant. */
    private List<Contact> decayingRanges() {
        Market market = job.model().market();
        double from = time * (1 - 1e-6);
        double rate = market.rate().integral(from, time) / (time - from);
        double dividendYield = market.dividendYield().integral(from, time) / (time - from);
        double sign = job.asian().type().sign();
        List<Contact> ranges = new ArrayList<>();
        double start = Double.NEGATIVE_INFINITY;
        double before = 0;
        for (int i = 0; i < ratios.length; i++) {
            double decay = sign
                    * (dividendYield
                            - rate * ratios[i]
                            + pulls[i] / (job.asian().elapsed() + time));
            double margin = Math.min(decay, sign * (1 - ratios[i]));
            if (i > 0 && (margin > 0) != (before > 0)) {
                double crossing = ratios[i] - (ratios[i] - ratios[i - 1]) * margin / (margin - before);
                if (before > 0) {
                    ranges.add(new Contact(start, crossing));
                }
                start = crossing;
            }
            before = margin;
        }
        if (before > 0) {
            ranges.add(new Contact(start, Double.POSITIVE_INFINITY));
        }
        return ranges;
    }
}
