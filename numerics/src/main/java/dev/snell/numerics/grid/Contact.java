package dev.snell.numerics.grid;

import java.util.ArrayList;
import java.util.List;

/**
 * A range in which values touch an obstacle, which is where a party stops.
 *
 * @param lower its lower end; minus infinity if it reaches the first node
 * @param upper its upper end; infinity if it reaches the last node
 */
public record Contact(double lower, double upper) {
    /**
     * Finds the rising ranges where values equal an obstacle, leaving out nodes where that is 0: nobody stops for
     * nothing. The gap opens like a parabola from a free boundary, which places each end between the nodes; a gap that
     * opens with a corner leaves the end on its node.
     */
    public static List<Contact> find(double[] nodes, double[] values, double[] obstacle) {
        List<Contact> ranges = new ArrayList<>();
        int last = nodes.length - 1;
        int start = -1;
        for (int i = 0; i <= last + 1; i++) {
            boolean touches = i <= last && values[i] == obstacle[i] && obstacle[i] != 0;
            if (touches && start < 0) {
                start = i;
            } else if (!touches && start >= 0) {
                double lower = start == 0 ? Double.NEGATIVE_INFINITY : end(nodes, values, obstacle, start, -1);
                double upper = i > last ? Double.POSITIVE_INFINITY : end(nodes, values, obstacle, i - 1, 1);
                ranges.add(lower <= upper ? new Contact(lower, upper) : new Contact(nodes[start], nodes[i - 1]));
                start = -1;
            }
        }
        return ranges;
    }

    /** Returns the vertex of the parabola through the gaps at the three nodes beyond the last one that touches. */
    private static double end(double[] nodes, double[] values, double[] obstacle, int touching, int outwards) {
        int far = touching + 3 * outwards;
        if (far < 0 || far >= nodes.length) {
            return nodes[touching];
        }
        double[] distances = new double[3];
        double[] gaps = new double[3];
        for (int k = 0; k < 3; k++) {
            int i = touching + (k + 1) * outwards;
            distances[k] = Math.abs(nodes[i] - nodes[touching]);
            gaps[k] = Math.abs(values[i] - obstacle[i]);
        }
        Interpolant.Reading gap = Interpolant.of(distances, gaps).read(0);
        double vertex = -gap.slope() / gap.curvature();
        boolean opensSmoothly = gap.curvature() > 0 && vertex > -distances[0];
        double end = opensSmoothly ? nodes[touching] + outwards * Math.min(vertex, distances[0]) : nodes[touching];
        // A range of one node at the grid's edge can have its vertex outside the grid.
        return Math.max(nodes[0], Math.min(end, nodes[nodes.length - 1]));
    }
}
