package dev.snell.analytic.integral;

import dev.snell.api.BlackScholes;
import dev.snell.api.Boundary;
import dev.snell.api.Greek;
import dev.snell.api.Job;
import dev.snell.api.Market;
import dev.snell.api.OptionType;
import dev.snell.api.Valuation;
import dev.snell.api.Vanilla;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * A job as a unit put, and the way back. A call is the put with spot and strike, and rate and yield, exchanged
 * (McDonald and Schroder, "A parity result for American options").
 */
record Reduction(Vanilla payoff, double spot, double expiry, UnitPut put) {
    private static final int BOUNDARY_INTERVALS = 100;

    static Reduction of(Job job) {
        Vanilla payoff = (Vanilla) job.payoff();
        BlackScholes model = (BlackScholes) job.model();
        Market market = model.market();
        double expiry = job.expiry();
        double rate = market.rate().level() * expiry;
        double yield = market.dividendYield().level() * expiry;
        double vol = model.vol().level() * Math.sqrt(expiry);
        UnitPut put = payoff.type() == OptionType.PUT
                ? new UnitPut(market.spot() / payoff.strike(), rate, yield, vol)
                : new UnitPut(payoff.strike() / market.spot(), yield, rate, vol);
        return new Reduction(payoff, market.spot(), expiry, put);
    }

    private boolean isPut() {
        return payoff.type() == OptionType.PUT;
    }

    /** Returns the money that the unit put's 1 stands for. */
    double unit() {
        return isPut() ? payoff.strike() : spot;
    }

    Valuation valuation(double unitPrice, double unitError) {
        double intrinsic = payoff.value(spot);
        double price = unitPrice == 1 - put.spot() ? intrinsic : Math.max(unit() * unitPrice, intrinsic);
        return Valuation.of(price, unit() * unitError);
    }

    Map<Greek, Double> greeks(UnitGreeks greeks) {
        UnitValue value = greeks.value();
        double ratio = put.spot();
        double curvature = ratio * value.gamma() * ratio;
        // The Black-Scholes equation gives the change with time.
        double decay = put.rate() * value.price()
                - (put.rate() - put.yield()) * ratio * value.delta()
                - 0.5 * put.vol() * put.vol() * curvature;
        Map<Greek, Double> all = new EnumMap<>(Greek.class);
        all.put(Greek.DELTA, isPut() ? value.delta() : value.price() - ratio * value.delta());
        all.put(Greek.GAMMA, isPut() ? value.gamma() / unit() : curvature / unit());
        all.put(Greek.THETA, greeks.stopped() || expiry == 0 ? 0 : unit() * Math.min(decay, 0) / expiry);
        all.put(Greek.VEGA, unit() * Math.sqrt(expiry) * greeks.byVol());
        all.put(Greek.RHO_RATE, unit() * expiry * (isPut() ? greeks.byRate() : greeks.byYield()));
        all.put(Greek.RHO_YIELD, unit() * expiry * (isPut() ? greeks.byYield() : greeks.byRate()));
        return all;
    }

    /** Returns the boundary of a put that has one, from its depth as a function of the share of its life left. */
    Boundary boundary(DoubleUnaryOperator depth) {
        DoubleUnaryOperator level = timeLeft -> put.start() * Math.exp(-depth.applyAsDouble(timeLeft));
        return slices(timeLeft -> List.of(region(0, level.applyAsDouble(timeLeft))))
                .withEdge(time -> toSpot(level.applyAsDouble(expiry == 0 ? 0 : 1 - time / expiry)));
    }

    /** Returns the boundary where the vol is 0 or early exercise never pays. */
    Boundary constantBoundary() {
        if (put.hasTwoBoundaries()) {
            return slices(timeLeft -> List.of(region(put.rate() / put.yield(), 1)));
        }
        if (put.hasPremium()) {
            return boundary(timeLeft -> 0);
        }
        return slices(timeLeft -> timeLeft == 0 ? List.of(region(0, 1)) : List.of());
    }

    /** Samples more closely near expiry, where the boundary is steep. */
    private Boundary slices(DoubleFunction<List<Boundary.Region>> regions) {
        List<Boundary.Slice> slices = new ArrayList<>();
        for (int k = 0; k <= (expiry == 0 ? 0 : BOUNDARY_INTERVALS); k++) {
            double root = (double) k / BOUNDARY_INTERVALS;
            slices.add(Boundary.Slice.at(expiry * (1 - root * root), regions.apply(root * root)));
        }
        return Boundary.of("spot", slices);
    }

    private Boundary.Region region(double unitLower, double unitUpper) {
        double one = toSpot(unitLower);
        double other = toSpot(unitUpper);
        return new Boundary.Region(Boundary.Party.HOLDER, Math.min(one, other), Math.max(one, other));
    }

    private double toSpot(double unitSpot) {
        return isPut() ? payoff.strike() * unitSpot : payoff.strike() / unitSpot;
    }
}
