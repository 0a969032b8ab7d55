package dev.snell.asian.pde;

import dev.snell.numerics.grid.Mesh;
import dev.snell.numerics.grid.TimeSteps;

/**
 * The size of one grid.
 *
 * @param intervals cells in space, before refining
 * @param steps time steps, before refining
 * @param refinement the parts that each cell and step is divided into
 * @param isExact whether {@code steps} is the number in all, however many dates cut them up
 */
record Resolution(int intervals, int steps, int refinement, boolean isExact) {
    /** Space needs more cells than time needs steps; this balance gave the least error for the work. */
    static final int INTERVALS_PER_STEP = 8;

    /** Returns a member of a nested family of grids. */
    static Resolution nested(int coarsestSteps, int refinement) {
        return new Resolution(INTERVALS_PER_STEP * coarsestSteps, coarsestSteps, refinement, false);
    }

    static Resolution exactly(int intervals, int steps) {
        return new Resolution(intervals, steps, 1, true);
    }

    double[] nodes(Mesh mesh) {
        return mesh.nodes(intervals, refinement);
    }

    double[] times(TimeSteps dates) {
        return isExact ? dates.timesInAll(steps) : dates.times(steps, refinement);
    }
}
