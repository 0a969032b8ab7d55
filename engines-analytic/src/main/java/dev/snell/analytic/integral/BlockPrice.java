package dev.snell.analytic.integral;

import dev.snell.numerics.ArrayMath;
import dev.snell.numerics.Normal;
import java.util.Arrays;

/**
 * The prices of a block of puts from their boundaries, by a rung's fixed quadrature of Kim's formula
 *
 * <pre>
 *   V = European + ∫ [r exp(−rt) N(−d₋) − q S exp(−qt) N(−d₊)] dt
 * </pre>
 *
 * with t from 0 to 1, and d± taken over the time t at the ratio S/B(1 − t).
 */
final class BlockPrice {
    final double[] price;

    /** How much the last Newton step moved the integrand, with no credit for moves that cancel. */
    final double[] boundaryEffect;

    /** The integrand's last two Legendre coefficients, which are large when the quadrature has not resolved it. */
    final double[][] lastCoefficients;

    private final Rung rung;
    private final Block block;
    private final double[] argument;
    private final double[] discount;
    private final double[] term;
    private final Leg strike;
    private final Leg asset;

    /** The discounted chance of exercise and its density, for the strike's or the asset's part of the payoff. */
    private record Leg(double[] chance, double[] bell) {}

    BlockPrice(Rung rung, Block block) {
        this.rung = rung;
        this.block = block;
        price = block.array();
        boundaryEffect = block.array();
        lastCoefficients = block.arrays(2);
        argument = block.array();
        discount = block.array();
        term = block.array();
        strike = new Leg(block.array(), block.array());
        asset = new Leg(block.array(), block.array());
    }

    void evaluate() {
        int count = block.count;
        Lanes.scale(1, block.logStart, argument, count);
        evaluateLegs(1);
        Lanes.scale(1, strike.chance, price, count);
        Lanes.add(-1, asset.chance, price, count);
        Arrays.fill(boundaryEffect, 0, count, 0);
        Arrays.fill(lastCoefficients[0], 0, count, 0);
        Arrays.fill(lastCoefficients[1], 0, count, 0);
        Rung.Point[] points = rung.pricePoints();
        for (int j = 0; j < points.length; j++) {
            Rung.Point point = points[j];
            Lanes.combine(point.fromNodes(), block.depths, argument, count);
            evaluateLegs(point.time());
            netFlow(point.weight(), strike.chance, asset.chance);
            Lanes.add(1, term, price, count);
            Lanes.add(rung.lastLegendreWeights(0)[j], term, lastCoefficients[0], count);
            Lanes.add(rung.lastLegendreWeights(1)[j], term, lastCoefficients[1], count);
            netFlow(Normal.PEAK * point.weight() / Math.sqrt(point.time()), strike.bell, asset.bell);
            Lanes.combine(point.fromNodes(), block.steps, argument, count);
            addBoundaryEffect(argument);
        }
    }

    /** From ln(X/level) in {@code argument}, makes both legs for a spot that ends below the level after a time. */
    private void evaluateLegs(double time) {
        int count = block.count;
        Lanes.add(1, block.logDistance, argument, count);
        block.toDPlus(argument, time);
        Lanes.scale(-1, argument, argument, count);
        block.discount(block.yield, time, discount);
        Lanes.multiply(block.spot, discount, count);
        evaluate(asset);
        Lanes.add(Math.sqrt(time), block.vol, argument, count);
        block.discount(block.rate, time, discount);
        evaluate(strike);
    }

    private void evaluate(Leg leg) {
        ArrayMath.normalCdf(argument, leg.chance, leg.bell, block.count);
        Lanes.multiply(discount, leg.chance, block.count);
        Lanes.multiply(discount, leg.bell, block.count);
    }

    /** Writes the interest earned less the yield forgone. */
    private void netFlow(double weight, double[] onStrike, double[] onAsset) {
        double[] rate = block.rate;
        double[] yield = block.yield;
        for (int i = 0; i < block.count; i++) {
            term[i] = weight * (rate[i] * onStrike[i] - yield[i] * onAsset[i]);
        }
    }

    private void addBoundaryEffect(double[] step) {
        double[] inverseVol = block.inverseVol;
        for (int i = 0; i < block.count; i++) {
            boundaryEffect[i] += Math.abs(term[i] * step[i]) * inverseVol[i];
        }
    }
}
