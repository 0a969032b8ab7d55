package dev.snell.numerics.grid;

import org.jspecify.annotations.Nullable;

/**
 * Solves a tridiagonal problem between two obstacles exactly, whatever the shape of the contact, by Howard's method
 * nested as in Bokanowski, Maroso and Zidani: the holder's best reply is found in full before the seller moves.
 *
 * <p>It starts from the contact of the last solve, so a time step usually takes one or two rounds.
 */
final class PolicyIteration {
    /** Relative differences this small are rounding, and change no policy. */
    static final double ROUNDING = 1e-14;

    private final boolean[] onFloor;
    private final boolean[] onCeiling;
    private final double[] carried;

    PolicyIteration(int size) {
        onFloor = new boolean[size];
        onCeiling = new boolean[size];
        carried = new double[size];
    }

    void solve(Tridiagonal operator, double weight, double[] rightSide, Obstacles obstacles, double[] values) {
        // An M-matrix needs at most one round a node. The limit only stops a cycle that rounding has caused.
        int roundsLeft = 2 * values.length + 10;
        boolean changed = true;
        while (changed && roundsLeft-- > 0) {
            evaluate(operator, weight, rightSide, obstacles, values);
            changed = improve(operator, weight, rightSide, values, obstacles.floor(), 1)
                    || improve(operator, weight, rightSide, values, obstacles.ceiling(), -1);
        }
        obstacles.clamp(values);
    }

    /** Returns ((I − weight × L) v − b)ᵢ, which is positive where a floor holds v up; 0 if it is mere rounding. */
    static double pressure(Tridiagonal operator, double weight, double[] rightSide, double[] values, int i) {
        double own = (1 - weight * operator.diagonal[i]) * values[i];
        double neighbours = operator.lower[i] * values[Math.max(i - 1, 0)]
                + operator.upper[i] * values[Math.min(i + 1, values.length - 1)];
        double pressure = own - weight * neighbours - rightSide[i];
        return Math.abs(pressure) > ROUNDING * Math.abs(own) ? pressure : 0;
    }

    private void evaluate(
            Tridiagonal operator, double weight, double[] rightSide, Obstacles obstacles, double[] values) {
        double carry = 0;
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            onFloor[i] &= obstacles.floor() != null;
            onCeiling[i] &= obstacles.ceiling() != null;
            if (onFloor[i] || onCeiling[i]) {
                carry = 0;
                sum = onCeiling[i] ? obstacles.ceilingAt(i) : obstacles.floorAt(i);
            } else {
                double link = weight * operator.lower[i];
                double inversePivot = 1 / (1 - weight * operator.diagonal[i] - link * carry);
                carry = weight * operator.upper[i] * inversePivot;
                sum = (rightSide[i] + link * sum) * inversePivot;
            }
            carried[i] = carry;
            values[i] = sum;
        }
        for (int i = values.length - 2; i >= 0; i--) {
            values[i] += carried[i] * values[i + 1];
        }
    }

    /** Updates one party's policy, with side 1 for the floor and −1 for the ceiling, and tells whether it changed. */
    private boolean improve(
            Tridiagonal operator,
            double weight,
            double[] rightSide,
            double[] values,
            double @Nullable [] obstacle,
            int side) {
        if (obstacle == null) {
            return false;
        }
        boolean[] stops = side > 0 ? onFloor : onCeiling;
        boolean changed = false;
        for (int i = 0; i < values.length; i++) {
            boolean stop;
            if (side > 0 && onCeiling[i]) {
                stop = false;
            } else if (stops[i]) {
                stop = side * pressure(operator, weight, rightSide, values, i) >= 0;
            } else {
                stop = side * (obstacle[i] - values[i]) > ROUNDING * Math.abs(obstacle[i]) + Double.MIN_NORMAL;
            }
            changed |= stop != stops[i];
            stops[i] = stop;
        }
        return changed;
    }
}
