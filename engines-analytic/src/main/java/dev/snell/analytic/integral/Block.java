package dev.snell.analytic.integral;

import static dev.snell.numerics.Fused.multiplyAdd;

import dev.snell.numerics.ArrayMath;
import java.util.List;

/** A block of unit puts and their boundaries on one rung, as arrays with one entry a put. */
final class Block {
    final double[] rate;
    final double[] yield;
    final double[] vol;
    final double[] inverseVol;

    /** (r − q)/σ + σ/2, by which d₊ grows with the root of time. */
    final double[] slope;

    /** ln X. */
    final double[] logStart;

    final double[] spot;

    /** ln(S/X). */
    final double[] logDistance;

    final double[] perpetualDepth;

    /** The depth at each node. */
    final double[][] depths;

    /** What the last Newton step added to it. */
    final double[][] steps;

    int count;

    Block(int nodes, int capacity) {
        rate = new double[capacity];
        this.yield = new double[capacity];
        vol = new double[capacity];
        inverseVol = new double[capacity];
        slope = new double[capacity];
        logStart = new double[capacity];
        spot = new double[capacity];
        logDistance = new double[capacity];
        perpetualDepth = new double[capacity];
        depths = arrays(nodes);
        steps = arrays(nodes);
    }

    /** Returns a work array as long as the block's own. */
    double[] array() {
        return new double[rate.length];
    }

    /** Returns several work arrays. */
    double[][] arrays(int number) {
        // Far quicker than allocating both dimensions at once, which leaves compiled code.
        double[][] arrays = new double[number][];
        for (int k = 0; k < number; k++) {
            arrays[k] = array();
        }
        return arrays;
    }

    /** Takes the puts of some climbs, and writes their present depths to {@code present[node][put]}. */
    void load(List<Climb> climbs, double[][] present) {
        count = climbs.size();
        for (int i = 0; i < count; i++) {
            Climb climb = climbs.get(i);
            UnitPut put = climb.untilHorizon;
            rate[i] = put.rate();
            this.yield[i] = put.yield();
            vol[i] = put.vol();
            spot[i] = put.spot();
            logStart[i] = climb.logStart;
            logDistance[i] = climb.logDistance;
            perpetualDepth[i] = climb.perpetualDepth;
            for (int node = 0; node < present.length; node++) {
                present[node][i] = climb.depths[node];
            }
        }
        deriveSlopes();
    }

    private void deriveSlopes() {
        for (int i = 0; i < count; i++) {
            inverseVol[i] = 1 / vol[i];
            slope[i] = (rate[i] - yield[i]) * inverseVol[i] + 0.5 * vol[i];
        }
    }

    /** Turns the logarithms of ratios of spots, in place, into d₊ over a time. */
    void toDPlus(double[] logRatios, double time) {
        double root = Math.sqrt(time);
        double inverseRoot = 1 / root;
        for (int i = 0; i < count; i++) {
            logRatios[i] = multiplyAdd(logRatios[i] * inverseVol[i], inverseRoot, slope[i] * root);
        }
    }

    /** Writes exp(−rates × time). */
    void discount(double[] rates, double time, double[] discounts) {
        Lanes.scale(-time, rates, discounts, count);
        ArrayMath.exp(discounts, discounts, count);
    }
}
