package dev.snell.numerics.grid;

/**
 * The operator (L v)ᵢ = lowerᵢ vᵢ₋₁ + diagonalᵢ vᵢ + upperᵢ vᵢ₊₁ of an equation dv/dτ = L v + source.
 *
 * <p>It starts as 0. An end row that stays 0 holds its value fixed, or moves it at the rate of its source. It is
 * scratch space for one thread.
 */
public final class Tridiagonal {
    final double[] lower;
    final double[] diagonal;
    final double[] upper;
    double firstSource;
    double lastSource;

    /** Counts the changes to the rows, so that a factorisation knows when it is out of date. */
    long version;

    /** Makes the zero operator on a number of nodes. */
    public Tridiagonal(int size) {
        lower = new double[size];
        diagonal = new double[size];
        upper = new double[size];
    }

    /** Returns the number of nodes. */
    public int size() {
        return diagonal.length;
    }

    /** Sets one row. The first row's lower entry and the last row's upper entry must be 0. */
    public void setRow(int i, double lowerEntry, double diagonalEntry, double upperEntry) {
        version++;
        lower[i] = lowerEntry;
        diagonal[i] = diagonalEntry;
        upper[i] = upperEntry;
    }

    /**
     * Sets row i to diffusion × v″ + drift × v′ − rate × v on rising nodes.
     *
     * <p>Inside, the differences are central and exact for parabolas. Where the drift would make a neighbour's weight
     * negative, just enough diffusion is added to keep it at 0. An end row takes v″ = 0 and a one-sided v′.
     */
    public void setEquation(int i, double[] nodes, double diffusion, double drift, double rate) {
        double down;
        double up;
        if (i == 0) {
            down = 0;
            up = drift / (nodes[1] - nodes[0]);
        } else if (i == size() - 1) {
            down = -drift / (nodes[i] - nodes[i - 1]);
            up = 0;
        } else {
            double below = nodes[i] - nodes[i - 1];
            double above = nodes[i + 1] - nodes[i];
            double spread = Math.max(2 * diffusion, drift > 0 ? drift * above : -drift * below);
            down = (spread - drift * above) / (below * (below + above));
            up = (spread + drift * below) / (above * (below + above));
        }
        setRow(i, down, -down - up - rate, up);
    }

    /** Sets the source at the first and the last node, which a time stepper adds; elsewhere it is 0. */
    public void setEndSources(double first, double last) {
        firstSource = first;
        lastSource = last;
    }

    /** Writes v + weight × L v, without the source. The arrays must differ. */
    public void explicitStep(double weight, double[] values, double[] result) {
        int last = size() - 1;
        result[0] = values[0] + weight * (diagonal[0] * values[0] + upper[0] * values[1]);
        for (int i = 1; i < last; i++) {
            result[i] = values[i]
                    + weight * (lower[i] * values[i - 1] + diagonal[i] * values[i] + upper[i] * values[i + 1]);
        }
        result[last] = values[last] + weight * (lower[last] * values[last - 1] + diagonal[last] * values[last]);
    }
}
