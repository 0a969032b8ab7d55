package dev.snell.asian.pde;

import dev.snell.api.Market;
import dev.snell.api.OptionType;
import dev.snell.asian.job.AsianJob;
import dev.snell.asian.law.Period;
import dev.snell.asian.law.Window;
import dev.snell.numerics.grid.Interpolant;
import dev.snell.numerics.grid.Mesh;
import dev.snell.numerics.grid.Obstacles;
import dev.snell.numerics.grid.TimeSteps;
import dev.snell.numerics.grid.TrBdf2;
import dev.snell.numerics.grid.Tridiagonal;
import java.util.Arrays;

/**
 * European options on an arithmetic average, continuous or discrete, by Vecer's equation.
 *
 * <p>A trader who holds c(t) = ∫ₜᵀ F(u)/F(T) dweight(u) forward shares replicates the average less the strike. Counted
 * in those shares, that wealth is a martingale, dZ = σ (c − Z) dW, so the option's price in them solves
 *
 * <pre>∂u/∂t + ½ σ² (c(t) − z)² ∂²u/∂z² = 0.</pre>
 *
 * A call pays z⁺ for a fixed strike and (1 − z)⁺ for a floating one. Both are bounded on the z that can be reached, so
 * the grid holds the call, and a put follows by parity.
 */
final class VecerScheme implements Scheme {
    private static final double DEVIATIONS = 6.5;

    /** A martingale grows by this power of e with a chance of at most its inverse. */
    private static final double LARGEST_LOG_GROWTH = 30;

    private static final double LEAST_DEVIATION = 1e-7;

    private final boolean fixed;
    private final double kink;
    private final TimeSteps dates;
    private final Mesh mesh;

    VecerScheme(AsianJob job) {
        fixed = job.asian().strike().isPresent();
        kink = fixed ? 0 : 1;
        dates = TimeSteps.even(
                job.expiry(),
                Period.split(job.model(), job.window()).stream()
                        .mapToDouble(Period::to)
                        .toArray());
        Holdings holdings = holdings(job, dates.dates());
        double deviation = Math.max(job.deviation(), LEAST_DEVIATION);
        double size = fixed ? holdings.today() : 1;
        double reach = size * Math.expm1(Math.min(deviation * (DEVIATIONS + 0.5 * deviation), LARGEST_LOG_GROWTH));
        // Z never crosses c: it stays below for a fixed strike that is still in doubt, and above for a floating one.
        double low = fixed ? -reach : Math.max(1 - reach, 0);
        double high = fixed ? Math.min(reach, size) : 1 + reach;
        double width = size * Math.min(0.4 * deviation, 0.3);
        mesh = Mesh.between(low, high).denseAround(kink, width).pinning(kink);
    }

    /** Without a free boundary the extrapolation is of fourth order, so coarser grids will do. */
    @Override
    public Resolution nested(int refinement) {
        return Resolution.nested(3, refinement);
    }

    /** The holding c today, and in the middle of each step. */
    private record Holdings(double today, double[] bySteps) {}

    private static Holdings holdings(AsianJob job, double[] times) {
        Market market = job.model().market();
        Window window = job.window();
        double[] bySteps = new double[times.length - 1];
        double holding = 0;
        double weightLater = 0;
        for (int step = bySteps.length - 1; step >= 0; step--) {
            double from = times[step];
            double to = times[step + 1];
            double forwardShare = 1 / market.growth(to, job.expiry());
            if (window.observations().isPresent()) {
                double weight = window.weightAfter(0.5 * (from + to));
                holding += (weight - weightLater) * forwardShare;
                weightLater = weight;
                bySteps[step] = holding;
            } else {
                double weight = window.weightAfter(from) - window.weightAfter(to);
                double carry = market.rate().integral(from, to)
                        - market.dividendYield().integral(from, to);
                bySteps[step] = holding + 0.5 * weight * forwardShare * meanDiscount(0.5 * carry);
                holding += weight * forwardShare * meanDiscount(carry);
            }
        }
        return new Holdings(holding, bySteps);
    }

    /** Returns the mean of exp(−s) for s from 0 to {@code carry}. */
    private static double meanDiscount(double carry) {
        return carry == 0 ? 1 : -Math.expm1(-carry) / carry;
    }

    @Override
    public double[] solve(AsianJob job, Resolution resolution) {
        Market market = job.model().market();
        Window window = job.window();
        double[] times = resolution.times(dates);
        Holdings holdings = holdings(job, times);
        double forward = job.spot() * market.growth(0, job.expiry());
        double cash = (window.pastWeight() * window.averageSoFar()
                        - job.asian().strike().orElse(0))
                / forward;
        double z = holdings.today() + cash;

        double[] nodes = resolution.nodes(mesh);
        double side = fixed ? 1 : -1;
        double spread = side * (z - kink);
        Interpolant.Reading call = z > nodes[0] && z < nodes[nodes.length - 1]
                ? Interpolant.of(nodes, march(job, nodes, times, holdings)).read(z)
                : new Interpolant.Reading(Math.max(spread, 0), spread > 0 ? side : 0, 0);
        boolean put = job.asian().type() == OptionType.PUT;
        double value = call.value() - (put ? spread : 0);
        double slope = call.slope() - (put ? side : 0);
        double share = forward * market.discount(job.expiry()) / job.spot();
        return new double[] {
            share * job.spot() * value,
            share * (value - cash * slope),
            share * cash * cash * call.curvature() / job.spot()
        };
    }

    /** Returns the call's value today at each node. */
    private double[] march(AsianJob job, double[] nodes, double[] times, Holdings holdings) {
        double[] values =
                Arrays.stream(nodes).map(z -> Math.max(fixed ? z : 1 - z, 0)).toArray();
        Tridiagonal operator = new Tridiagonal(nodes.length);
        TrBdf2 stepper = new TrBdf2(nodes.length);
        for (int step = times.length - 2; step >= 0; step--) {
            job.request().checkpoint(1 - times[step + 1] / job.expiry());
            double halfVariance = 0.5 * job.model().vol().variance(times[step], times[step + 1]);
            for (int i = 1; i < nodes.length - 1; i++) {
                double exposure = holdings.bySteps()[step] - nodes[i];
                operator.setEquation(i, nodes, halfVariance * exposure * exposure, 0, 0);
            }
            // The operator already holds the step's length, in its variance.
            stepper.step(operator, 1, Obstacles.none(), values);
        }
        return values;
    }
}
