package dev.snell.numerics.grid;

import static dev.snell.numerics.Fused.multiplyAdd;

/**
 * Solves (I − weight × L) v = b for a {@link Tridiagonal} L, freely or exactly between obstacles.
 *
 * <p>A floor that is touched on one range reaching an end of the grid takes one projected sweep (Brennan and Schwartz).
 * The sweep checks that it was valid, and leaves any other shape to {@link PolicyIteration}. The matrix is factorised
 * once for all solves. It is scratch space for one thread.
 */
public final class ImplicitSystem {
    private final int size;
    private final PolicyIteration policies;

    // Elimination leaves vᵢ = reducedᵢ + carriedᵢ × (v at the node before i in the sweep).
    private final double[] inversePivots;
    private final double[] carried;
    private final double[] reduced;

    private Tridiagonal operator;
    private double weight;
    private boolean factorised;
    private boolean sweepsUp = true;

    /** Makes the identity on a number of nodes. */
    public ImplicitSystem(int size) {
        this.size = size;
        policies = new PolicyIteration(size);
        inversePivots = new double[size];
        carried = new double[size];
        reduced = new double[size];
        operator = new Tridiagonal(size);
    }

    /** Makes the matrix I − weight × L. Call it again after any change to the operator. */
    public void set(Tridiagonal newOperator, double newWeight) {
        operator = newOperator;
        weight = newWeight;
        factorised = false;
    }

    /** Writes the solution without obstacles. The arrays may be the same. */
    public void solve(double[] rightSide, double[] values) {
        eliminate(rightSide);
        substitute(0, 0, values);
    }

    /**
     * Writes the v between the obstacles that meets the equation wherever it touches neither, and would leave them
     * wherever it does. Touching values equal their obstacle exactly. The arrays must differ.
     */
    public void solve(double[] rightSide, Obstacles obstacles, double[] values) {
        double[] floor = obstacles.floor();
        if (floor == null && obstacles.ceiling() == null) {
            solve(rightSide, values);
        } else if (floor == null || obstacles.ceiling() != null || !sweep(rightSide, floor, values)) {
            policies.solve(operator, weight, rightSide, obstacles, values);
        }
    }

    /** Sweeps from the end with the higher floor, and tells whether that solved the problem. */
    private boolean sweep(double[] rightSide, double[] floor, double[] values) {
        boolean up = floor[0] >= floor[size - 1];
        factorised &= up == sweepsUp;
        sweepsUp = up;
        eliminate(rightSide);
        int touching = 0;
        double previous = 0;
        for (int i = node(0); touching < size; i = node(++touching)) {
            if (multiplyAdd(carried[i], previous, reduced[i]) > floor[i]) {
                break;
            }
            previous = floor[i];
            values[i] = previous;
        }
        substitute(touching, previous, values);
        return staysAbove(floor, values) && pressesOnFloor(rightSide, values, touching);
    }

    private boolean staysAbove(double[] floor, double[] values) {
        for (int i = 0; i < size; i++) {
            if (values[i] < floor[i]) {
                if (floor[i] - values[i] > PolicyIteration.ROUNDING * (Math.abs(floor[i]) + Math.abs(floor[node(0)]))) {
                    return false;
                }
                values[i] = floor[i];
            }
        }
        return true;
    }

    private boolean pressesOnFloor(double[] rightSide, double[] values, int touching) {
        for (int place = 0; place < touching - 1; place++) {
            if (PolicyIteration.pressure(operator, weight, rightSide, values, node(place)) < 0) {
                return false;
            }
        }
        return true;
    }

    private int node(int placeInSweep) {
        return sweepsUp ? placeInSweep : size - 1 - placeInSweep;
    }

    private void eliminate(double[] rightSide) {
        double[] ahead = sweepsUp ? operator.upper : operator.lower;
        double[] behind = sweepsUp ? operator.lower : operator.upper;
        double[] diagonal = operator.diagonal;
        double carry = 0;
        double sum = 0;
        for (int place = size - 1; place >= 0; place--) {
            int i = node(place);
            double link = weight * ahead[i];
            if (!factorised) {
                inversePivots[i] = 1 / multiplyAdd(-link, carry, 1 - weight * diagonal[i]);
                carry = weight * behind[i] * inversePivots[i];
                carried[i] = carry;
            }
            sum = multiplyAdd(link * inversePivots[i], sum, rightSide[i] * inversePivots[i]);
            reduced[i] = sum;
        }
        factorised = true;
    }

    private void substitute(int firstPlace, double valueBefore, double[] values) {
        double value = valueBefore;
        for (int place = firstPlace; place < size; place++) {
            int i = node(place);
            value = multiplyAdd(carried[i], value, reduced[i]);
            values[i] = value;
        }
    }
}
