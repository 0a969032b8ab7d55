package dev.snell.asian.pde;

import dev.snell.api.Boundary;
import dev.snell.asian.job.AsianJob;
import dev.snell.asian.job.Outputs;
import dev.snell.asian.law.Period;
import dev.snell.asian.law.SpotValue;
import dev.snell.numerics.grid.Interpolant;
import dev.snell.numerics.grid.Mesh;
import dev.snell.numerics.grid.TimeSteps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Lays out the grids of a {@link RatioGrid} for a floating strike, and reads its results.
 *
 * <p>Nodes gather at the payoff's kink and at today's ratio. Time steps shrink towards expiry, where the boundary moves
 * like a square root, and towards today, where a young average follows the spot fastest.
 */
final class RatioScheme implements Scheme {
    private static final double DEVIATIONS = 6;
    private static final double LARGEST_LOG_REACH = 30;
    private static final double LEAST_DEVIATION = 1e-5;

    /** The refinement of the grid that a boundary is read from. */
    private static final int BOUNDARY_REFINEMENT = 32;

    private final Mesh mesh;
    private final TimeSteps angles;

    RatioScheme(AsianJob job) {
        mesh = mesh(job, Math.log(job.ratio()));
        // A drift that swamps the vol settles the outcome early, within a few times variance / drift².
        double settled = 4 * Math.pow(Math.max(job.deviation(), LEAST_DEVIATION) / job.drift(), 2);
        DoubleStream early = settled < 0.1 ? DoubleStream.of(settled, 5 * settled) : DoubleStream.empty();
        DoubleStream pillars =
                Period.split(job.model(), job.window()).stream().mapToDouble(period -> period.from() / job.expiry());
        angles = TimeSteps.even(
                Math.PI,
                DoubleStream.concat(early, pillars)
                        .map(share -> Math.acos(1 - 2 * share))
                        .toArray());
    }

    /** Returns a mesh in the logarithm of the ratio, for all paths that start between 0 and {@code start}. */
    private static Mesh mesh(AsianJob job, double start) {
        double deviation = Math.max(job.deviation(), LEAST_DEVIATION);
        double rises = 0;
        double falls = 0;
        for (Period period : Period.split(job.model(), job.window())) {
            rises += Math.max(-period.carry(), 0) * period.length();
            falls += Math.max(period.carry(), 0) * period.length();
        }
        double reach = deviation * (DEVIATIONS + 0.5 * deviation);
        double low = Math.min(start, 0) - Math.min(reach + falls, LARGEST_LOG_REACH);
        double high = Math.max(start, 0) + Math.min(reach + rises, LARGEST_LOG_REACH);
        double width = Math.min(0.5 * deviation + 0.1 * (rises + falls), 0.5);
        // Against a strong drift, the spot gets past the kink only by about variance / drift.
        double layer = Math.min(width, deviation * deviation / (rises + falls));
        return Mesh.between(low, high)
                .denseAround(0, layer)
                .denseAround(start, width, 0.5)
                .pinning(0);
    }

    private double[] times(AsianJob job, Resolution resolution) {
        return Arrays.stream(resolution.times(angles))
                .map(angle -> 0.5 * job.expiry() * (1 - Math.cos(angle)))
                .toArray();
    }

    @Override
    public double[] solve(AsianJob job, Resolution resolution) {
        RatioGrid grid = new RatioGrid(job, resolution.nodes(mesh));
        double[] times = times(job, resolution);
        double[] gaps = new double[times.length];
        grid.march(times, step -> gaps[step] = grid.gapAtKink());
        SpotValue value = grid.today();
        return new double[] {value.price(), value.delta(), value.gamma(), lastCancelTime(times, gaps)};
    }

    /** Returns where the parties stop, at each time of a grid from today on. */
    List<Stopping> stoppings(AsianJob job, Resolution resolution) {
        return stoppings(job, resolution, mesh);
    }

    private List<Stopping> stoppings(AsianJob job, Resolution resolution, Mesh nodes) {
        RatioGrid grid = new RatioGrid(job, resolution.nodes(nodes));
        List<Stopping> stoppings = new ArrayList<>();
        grid.march(times(job, resolution), step -> stoppings.add(grid.stopping()));
        Collections.reverse(stoppings);
        return stoppings;
    }

    /** Returns the last time at which the gap below the seller's payment closes, continued from the steps after it. */
    private static double lastCancelTime(double[] times, double[] gaps) {
        int last = times.length - 1;
        int step = last;
        while (step >= 0 && gaps[step] > 0) {
            step--;
        }
        if (step < 0 || step > last - 3 || gaps[step + 1] >= gaps[step + 2] || gaps[step + 2] >= gaps[step + 3]) {
            return times[Math.max(step, 0)];
        }
        double closed =
                Interpolant.of(gaps, times).within(step + 1, step + 3).read(0).value();
        return Math.max(times[step], Math.min(closed, times[step + 1]));
    }

    /** Returns the regions of both parties, from a grid that reaches them even if today's paths do not. */
    Boundary boundary(AsianJob job, Optional<Resolution> given) {
        double carry = job.drift() / job.expiry();
        double nearBoundary = -carry * (job.asian().elapsed() + job.expiry());
        Resolution resolution = given.orElse(nested(BOUNDARY_REFINEMENT));
        Mesh wide = mesh(job, Math.max(-LARGEST_LOG_REACH, Math.min(nearBoundary, LARGEST_LOG_REACH)));
        return Boundary.of(
                Outputs.BOUNDARY_VARIABLE,
                stoppings(job, resolution, wide).stream().map(Stopping::slice).toList());
    }
}
