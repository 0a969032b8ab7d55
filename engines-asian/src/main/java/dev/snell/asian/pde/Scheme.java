package dev.snell.asian.pde;

import dev.snell.asian.job.AsianJob;

/** A second-order discretisation that is laid out for one job, and can also price it under slightly shifted models. */
interface Scheme {
    /** The place among its numbers of the last time at which a seller would cancel. */
    int LAST_CANCEL_TIME = 3;

    /** Returns a member of the family of grids that the refinement runs through. */
    default Resolution nested(int refinement) {
        return Resolution.nested(6, refinement);
    }

    /**
     * Returns the price, delta and gamma on one grid, and if early exercise is possible the {@link #LAST_CANCEL_TIME}.
     */
    double[] solve(AsianJob job, Resolution resolution);
}
