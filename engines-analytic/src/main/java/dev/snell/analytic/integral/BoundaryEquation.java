package dev.snell.analytic.integral;

import static dev.snell.numerics.Fused.multiplyAdd;

import dev.snell.numerics.ArrayMath;
import dev.snell.numerics.Normal;
import java.util.Arrays;

/**
 * The boundary's integral equation, after Andersen, Lake and Offengenden, "High-performance American option pricing".
 *
 * <p>Smooth pasting, a delta of −1 on the boundary, reads at each node τ
 *
 * <pre>
 *   exp(−qτ) N(d₊(τ, B(τ))) + q I = r J
 *   I = ∫ exp(−qt) [N(d₊) + n(d₊)/(σ√t)] dt
 *   J = ∫ exp(−rt) n(d₋) / (B(τ) σ√t) dt
 * </pre>
 *
 * with t from 0 to τ, and d± taken over the time t at the ratio B(τ)/B(τ − t). This is their fixed point "A". Iterated
 * node by node it is unstable where the drift outweighs the vol, so we take Newton steps on all nodes together, on the
 * logarithm of the ratio of the two sides. With a negative yield q I changes sides, which keeps both positive.
 */
final class BoundaryEquation {
    /** A step may shrink or stretch a depth by this factor at most. */
    private static final double LARGEST_FACTOR = 2.5;

    private final Rung rung;
    private final Block block;
    private final double[][][] jacobian;
    private final double[] dPlus;
    private final double[] cdf;
    private final double[] bell;
    private final double[] discount;
    private final double[] interestBell;
    private final double[] yieldIntegral;
    private final double[] interestIntegral;
    private final double[] yieldShare;
    private final double[] interestShare;

    /** How each point's term of I and of J grows with the later depth. */
    private final double[][] yieldSlopes;

    private final double[][] interestSlopes;

    BoundaryEquation(Rung rung, Block block) {
        this.rung = rung;
        this.block = block;
        jacobian = new double[rung.nodes()][][];
        Arrays.setAll(jacobian, row -> block.arrays(rung.nodes()));
        dPlus = block.array();
        cdf = block.array();
        bell = block.array();
        discount = block.array();
        interestBell = block.array();
        yieldIntegral = block.array();
        interestIntegral = block.array();
        yieldShare = block.array();
        interestShare = block.array();
        yieldSlopes = block.arrays(rung.equationPoints(0).length);
        interestSlopes = block.arrays(rung.equationPoints(0).length);
    }

    /** Takes one Newton step on the block's depths. */
    void step() {
        for (int node = 0; node < rung.nodes(); node++) {
            raiseToFloor(block.depths[node], Math.sqrt(rung.timeLeft(node)));
        }
        for (int node = 0; node < rung.nodes(); node++) {
            integrate(node);
            linearise(node);
        }
        Lanes.solve(jacobian, block.steps, block.count);
        for (int node = 0; node < rung.nodes(); node++) {
            limit(block.depths[node], block.steps[node]);
            Lanes.add(1, block.steps[node], block.depths[node], block.count);
        }
    }

    /** Interpolation from a coarser rung can undershoot near expiry, where no true depth is below 0.63 σ√τ. */
    private void raiseToFloor(double[] depth, double rootTime) {
        double[] vol = block.vol;
        double[] perpetual = block.perpetualDepth;
        for (int i = 0; i < block.count; i++) {
            depth[i] = Math.max(depth[i], Math.min(0.4 * rootTime * vol[i], 0.2 * perpetual[i]));
        }
    }

    private void limit(double[] depth, double[] step) {
        double[] perpetual = block.perpetualDepth;
        for (int i = 0; i < block.count; i++) {
            double most = Math.min(LARGEST_FACTOR * depth[i], 1.5 * perpetual[i]) - depth[i];
            step[i] = Math.min(Math.max(step[i], (1 / LARGEST_FACTOR - 1) * depth[i]), most);
        }
    }

    /** Sums I and X J over a node's points. */
    private void integrate(int node) {
        int count = block.count;
        Arrays.fill(yieldIntegral, 0, count, 0);
        Arrays.fill(interestIntegral, 0, count, 0);
        Rung.Point[] points = rung.equationPoints(node);
        for (int j = 0; j < points.length; j++) {
            Rung.Point point = points[j];
            double root = Math.sqrt(point.time());
            Lanes.combine(point.fromNodes(), block.depths, dPlus, count);
            evaluateAt(point.time());
            addYieldTerm(point.weight(), Normal.PEAK * point.weight() / root);
            writeYieldSlope(1 / root, yieldSlopes[j]);
            writeInterestExponent(block.depths[node], point.time(), root);
            ArrayMath.exp(interestBell, interestBell, count);
            addInterestTerm(Normal.PEAK * point.weight() / root, 1 / root, interestSlopes[j]);
        }
    }

    /** From the logarithm of a ratio in {@code dPlus}, makes d₊, N(d₊), exp(−d₊²/2) and exp(−qt). */
    private void evaluateAt(double time) {
        block.toDPlus(dPlus, time);
        ArrayMath.normalCdf(dPlus, cdf, bell, block.count);
        block.discount(block.yield, time, discount);
    }

    /** Leaves the density's part of the term in {@code bell}. */
    private void addYieldTerm(double weight, double densityWeight) {
        double[] inverseVol = block.inverseVol;
        for (int i = 0; i < block.count; i++) {
            double density = densityWeight * bell[i] * inverseVol[i] * discount[i];
            yieldIntegral[i] += multiplyAdd(weight * discount[i], cdf[i], density);
            bell[i] = density;
        }
    }

    private void writeYieldSlope(double inverseRoot, double[] slope) {
        double[] inverseVol = block.inverseVol;
        for (int i = 0; i < block.count; i++) {
            slope[i] = bell[i] * (1 - dPlus[i] * inverseVol[i] * inverseRoot);
        }
    }

    private void writeInterestExponent(double[] depth, double time, double root) {
        double[] rate = block.rate;
        double[] vol = block.vol;
        for (int i = 0; i < block.count; i++) {
            double dMinus = dPlus[i] - vol[i] * root;
            interestBell[i] = depth[i] - rate[i] * time - 0.5 * dMinus * dMinus;
        }
    }

    private void addInterestTerm(double densityWeight, double inverseRoot, double[] slope) {
        double[] inverseVol = block.inverseVol;
        for (int i = 0; i < block.count; i++) {
            double density = densityWeight * interestBell[i] * inverseVol[i];
            interestIntegral[i] += density;
            slope[i] = density * (1 - dPlus[i] * inverseVol[i] * inverseRoot);
        }
    }

    /** Writes a node's row of the Jacobian of ln(left/right), and minus its value as the right-hand side. */
    private void linearise(int node) {
        int count = block.count;
        double timeLeft = rung.timeLeft(node);
        Lanes.scale(-1, block.depths[node], dPlus, count);
        Lanes.add(1, block.logStart, dPlus, count);
        evaluateAt(timeLeft);
        double[] inverseLeft = cdf;
        double[] inverseRight = interestBell;
        invertLeft(inverseLeft);
        invertRight(inverseRight);
        writeLogRatio(inverseLeft, inverseRight, block.steps[node]);
        writeShares(inverseLeft, inverseRight);
        for (int j = 0; j < yieldSlopes.length; j++) {
            mergeSlopes(yieldSlopes[j], interestSlopes[j]);
        }
        for (int other = 0; other < rung.nodes(); other++) {
            Lanes.combine(rung.weightsOf(other, node), yieldSlopes, jacobian[node][other], count);
        }
        addEuropeanSlope(Normal.PEAK / Math.sqrt(timeLeft), inverseLeft, jacobian[node][node]);
        Lanes.subtractProduct(interestShare, interestIntegral, jacobian[node][node], count);
    }

    private void invertLeft(double[] inverse) {
        double[] yield = block.yield;
        for (int i = 0; i < block.count; i++) {
            inverse[i] = 1 / (discount[i] * cdf[i] + Math.max(yield[i], 0) * yieldIntegral[i]);
        }
    }

    private void invertRight(double[] inverse) {
        double[] rate = block.rate;
        double[] yield = block.yield;
        for (int i = 0; i < block.count; i++) {
            // r/X is the larger of r and q.
            inverse[i] =
                    1 / (Math.max(rate[i], yield[i]) * interestIntegral[i] - Math.min(yield[i], 0) * yieldIntegral[i]);
        }
    }

    /** Writes ln(right/left), as a function of its fourth root that has the same zero and slope but vectorises. */
    private void writeLogRatio(double[] inverseLeft, double[] inverseRight, double[] logRatio) {
        for (int i = 0; i < block.count; i++) {
            double root = Math.sqrt(Math.sqrt(inverseLeft[i] / inverseRight[i]));
            logRatio[i] = 8 * (root - 1) / (root + 1);
        }
    }

    private void writeShares(double[] inverseLeft, double[] inverseRight) {
        double[] rate = block.rate;
        double[] yield = block.yield;
        for (int i = 0; i < block.count; i++) {
            yieldShare[i] = Math.max(yield[i], 0) * inverseLeft[i] + Math.min(yield[i], 0) * inverseRight[i];
        }
        for (int i = 0; i < block.count; i++) {
            interestShare[i] = Math.max(rate[i], yield[i]) * inverseRight[i];
        }
    }

    private void mergeSlopes(double[] yieldSlope, double[] interestSlope) {
        for (int i = 0; i < block.count; i++) {
            yieldSlope[i] = yieldShare[i] * yieldSlope[i] - interestShare[i] * interestSlope[i];
        }
    }

    private void addEuropeanSlope(double densityWeight, double[] inverseLeft, double[] diagonal) {
        double[] inverseVol = block.inverseVol;
        for (int i = 0; i < block.count; i++) {
            diagonal[i] -= densityWeight * discount[i] * bell[i] * inverseVol[i] * inverseLeft[i];
        }
    }
}
