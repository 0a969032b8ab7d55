package dev.snell.pde.solver;

import dev.snell.numerics.grid.Interpolant;

/**
 * Puts a profile on a grid so that its kinks and jumps cost no accuracy, wherever they fall between the nodes.
 *
 * <p>A grid values its nodes as the trapezoidal rule would. By the Euler-Maclaurin formula, a jump J₀ in the value and
 * J₁ in the slope at a fraction θ of a cell of length h leave that rule short by φ (−h J₀ B₁ + h² J₁ B₂ / 2) + φ′ h² J₀
 * B₂ / 2 against a smooth density φ, where B₁ = θ − 1/2 and B₂ = θ² − θ + 1/6. The cell's two nodes make that up. What
 * remains of the error is smooth in h, and so can be extrapolated.
 */
final class Sampling {
    /** The one-sided limits at a break are read this fraction of a cell away from it. */
    private static final double PROBE = 1e-3;

    private Sampling() {}

    static double[] of(Profile profile, double[] nodes) {
        double[] values = profile.at(nodes);
        double[] corrections = new double[nodes.length];
        double[] breaks = profile.breaks();
        int next = 0;
        while (next < breaks.length) {
            double from = breaks[next++];
            int cell = Interpolant.cell(nodes, from);
            double probe = PROBE * (nodes[cell + 1] - nodes[cell]);
            double to = from;
            while (next < breaks.length && breaks[next] < to + 3 * probe) {
                to = breaks[next++];
            }
            if (from > nodes[0] + 2 * probe && to < nodes[nodes.length - 1] - 2 * probe) {
                Break found = Break.of(profile, from, to, probe);
                found.settleSides(nodes, values, cell);
                found.correct(nodes, corrections, cell);
            }
        }
        for (int i = 1; i < nodes.length - 1; i++) {
            values[i] += corrections[i] / (0.5 * (nodes[i + 1] - nodes[i - 1]));
        }
        return values;
    }

    /** One break, or several that are too close to tell apart, with the straight lines on either side. */
    private record Break(double from, double to, double left, double leftSlope, double right, double rightSlope) {
        static Break of(Profile profile, double from, double to, double probe) {
            double[] near = profile.at(from - 2 * probe, from - probe, to + probe, to + 2 * probe);
            double leftSlope = (near[1] - near[0]) / probe;
            double rightSlope = (near[3] - near[2]) / probe;
            double left = near[1] + leftSlope * probe;
            double right = near[2] - rightSlope * (to + probe - from);
            return new Break(from, to, left, leftSlope, right, rightSlope);
        }

        /** A node on the break could have either side's value; it gets that of its side of the cell. */
        void settleSides(double[] nodes, double[] values, int cell) {
            double rounding = 1e-6 * (nodes[cell + 1] - nodes[cell]);
            if (nodes[cell] > from - rounding) {
                values[cell] = left;
            }
            if (nodes[cell + 1] < to + rounding) {
                values[cell + 1] = right + rightSlope * (nodes[cell + 1] - from);
            }
        }

        void correct(double[] nodes, double[] corrections, int cell) {
            double length = nodes[cell + 1] - nodes[cell];
            double fraction = (from - nodes[cell]) / length;
            double halfB2 = 0.5 * (fraction * fraction - fraction + 1.0 / 6);
            double jump = right - left;
            double mass = length * (length * (rightSlope - leftSlope) * halfB2 - jump * (fraction - 0.5));
            double tilt = length * jump * halfB2;
            corrections[cell] += (1 - fraction) * mass - tilt;
            corrections[cell + 1] += fraction * mass + tilt;
        }
    }
}
