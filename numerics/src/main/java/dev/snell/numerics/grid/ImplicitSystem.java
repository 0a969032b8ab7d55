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
    private static final double LARGEST_MINOR = 1e100;

    private final int size;
    private final PolicyIteration policies;

    // Elimination leaves vᵢ = reducedᵢ + carriedᵢ × (v at the node before i in the sweep).
    private final double[] inversePivots;
    private final double[] gathered;
    private final double[] carried;
    private final double[] reduced;

    private Tridiagonal operator;
    private long version;
    private double weight;
    private boolean factorised;
    private boolean sweepsUp = true;

    /** Makes the identity on a number of nodes. */
    public ImplicitSystem(int size) {
        this.size = size;
        policies = new PolicyIteration(size);
        inversePivots = new double[size];
        gathered = new double[size];
        carried = new double[size];
        reduced = new double[size];
        operator = new Tridiagonal(size);
    }

    /** Makes the matrix I − weight × L. Call it again after any change to the operator. */
    public void set(Tridiagonal newOperator, double newWeight) {
        // Equal steps differ by rounding, which is not worth a new factorisation.
        boolean sameWeight = Math.abs(newWeight - weight) <= 1e-12 * weight;
        if (newOperator != operator || newOperator.version != version || !sameWeight) {
            operator = newOperator;
            version = newOperator.version;
            weight = newWeight;
            factorised = false;
        }
    }

    /** Writes the solution without obstacles. The arrays may be the same. */
    public void solve(double[] rightSide, double[] values) {
        eliminate(rightSide);
        substitute(0, 0, values, values);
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
        boolean above = substitute(touching, previous, floor, values) || staysAbove(floor, values);
        return above && pressesOnFloor(rightSide, values, touching);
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
        if (!factorised) {
            factoriseAndEliminate(rightSide);
            factorised = true;
            return;
        }
        double sum = 0;
        if (sweepsUp) {
            for (int i = size - 1; i >= 0; i--) {
                sum = multiplyAdd(gathered[i], sum, rightSide[i] * inversePivots[i]);
                reduced[i] = sum;
            }
        } else {
            for (int i = 0; i < size; i++) {
                sum = multiplyAdd(gathered[i], sum, rightSide[i] * inversePivots[i]);
                reduced[i] = sum;
            }
        }
    }

    /** Takes each pivot as a ratio of two leading minors, whose recurrence has no division to wait for. */
    private void factoriseAndEliminate(double[] rightSide) {
        double[] ahead = sweepsUp ? operator.upper : operator.lower;
        double[] behind = sweepsUp ? operator.lower : operator.upper;
        double[] diagonal = operator.diagonal;
        int stride = sweepsUp ? -1 : 1;
        double minor = 1;
        double coupling = 0;
        double sum = 0;
        for (int i = node(size - 1), left = size; left > 0; i += stride, left--) {
            double link = weight * ahead[i];
            double next = multiplyAdd(multiplyAdd(-weight, diagonal[i], 1), minor, -link * coupling);
            double inversePivot = minor / next;
            coupling = weight * behind[i] * minor;
            minor = next;
            inversePivots[i] = inversePivot;
            gathered[i] = link * inversePivot;
            carried[i] = weight * behind[i] * inversePivot;
            sum = multiplyAdd(link * inversePivot, sum, rightSide[i] * inversePivot);
            reduced[i] = sum;
            if (minor > LARGEST_MINOR || minor < 1 / LARGEST_MINOR) {
                coupling /= minor;
                minor = 1;
            }
        }
    }

    /** Fills the values from a place in the sweep on, and tells whether none is below the floor. */
    private boolean substitute(int firstPlace, double valueBefore, double[] floor, double[] values) {
        double value = valueBefore;
        boolean above = true;
        if (sweepsUp) {
            for (int i = firstPlace; i < size; i++) {
                value = multiplyAdd(carried[i], value, reduced[i]);
                values[i] = value;
                above &= value >= floor[i];
            }
        } else {
            for (int i = size - 1 - firstPlace; i >= 0; i--) {
                value = multiplyAdd(carried[i], value, reduced[i]);
                values[i] = value;
                above &= value >= floor[i];
            }
        }
        return above;
    }
}
