package dev.snell.asian.pde;

import dev.snell.asian.job.AsianJob;
import dev.snell.numerics.grid.Refinement;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Runs a scheme on ever finer grids for one job, and bounds the error of the extrapolated price. */
final class NestedGrids {
    /** The most nodes × steps of a grid that the refinement chooses. */
    static final double MOST_WORK = 8e7;

    /** The grids that {@link Refinement} always runs span this factor. */
    private static final int SHORTEST_RUN = 8;

    private static final double FREE_BOUNDARY_SAFETY = 1.5;

    /** The least refinement for Greeks, in which a free boundary's noise is of first order. */
    private static final int FREE_BOUNDARY_GREEKS = 32;

    /** A scheme's numbers, the error of the first, and the way to get them under another model. */
    record Result(double[] values, double error, Function<AsianJob, double[]> repeat) {}

    private final AsianJob job;
    private final Scheme scheme;
    private final int finest;
    private final Map<Integer, double[]> solved = new HashMap<>();

    NestedGrids(AsianJob job, Scheme scheme) {
        this.job = job;
        this.scheme = scheme;
        Resolution coarsest = scheme.nested(1);
        double steps = Math.max(coarsest.steps(), job.asian().observations().orElse(0));
        finest = (int) Math.sqrt(MOST_WORK / (coarsest.intervals() * steps));
    }

    /** Refines until the tolerance or the work limit is reached. */
    Result until(double tolerance) {
        int refinement = SHORTEST_RUN;
        while (error(refinement) > tolerance && 2 * refinement <= finest) {
            refinement *= 2;
        }
        int forGreeks = job.exercise().isContinuous() ? Math.max(refinement, FREE_BOUNDARY_GREEKS) : refinement;
        return new Result(
                Refinement.extrapolate(grid(refinement / 2), grid(refinement)),
                error(refinement),
                shifted -> Refinement.extrapolate(
                        scheme.solve(shifted, scheme.nested(forGreeks / 2)),
                        scheme.solve(shifted, scheme.nested(forGreeks))));
    }

    /** Runs exactly one grid, and measures its error against the refined price. */
    Result exactly(Resolution resolution, double tolerance) {
        Result refined = until(tolerance);
        double[] values = scheme.solve(job, resolution);
        double error = Math.abs(values[0] - refined.values()[0]) + refined.error();
        return new Result(values, error, shifted -> scheme.solve(shifted, resolution));
    }

    /**
     * A free boundary falls between the nodes differently on each grid. That leaves a second-order noise which
     * extrapolation cannot remove and two answers may share, so a part of the last plain changes counts as error too.
     */
    private double error(int refinement) {
        int coarsest = refinement / SHORTEST_RUN;
        double error = Refinement.until(0, SHORTEST_RUN, factor -> grid(factor * coarsest))
                .error();
        if (!job.exercise().isContinuous()) {
            return error;
        }
        return Math.max(FREE_BOUNDARY_SAFETY * error, Math.max(change(refinement) / 3, change(refinement / 2) / 12));
    }

    private double change(int refinement) {
        return Math.abs(grid(refinement)[0] - grid(refinement / 2)[0]);
    }

    private double[] grid(int refinement) {
        return solved.computeIfAbsent(refinement, key -> scheme.solve(job, scheme.nested(key)));
    }
}
