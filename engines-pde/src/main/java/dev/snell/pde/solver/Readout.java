package dev.snell.pde.solver;

import dev.snell.numerics.grid.Interpolant;
import dev.snell.numerics.grid.Obstacles;
import java.util.Arrays;

/** Reads today's values at a spot, from the nodes on its own side of any corner and any edge of a stopping region. */
record Readout(double[] nodes, double[] values, Obstacles obstacles, double[] pins) {
    private static final int FARTHEST_NODE = 5;

    Reading at(double spot) {
        int cell = Interpolant.cell(nodes, spot);
        boolean stops = touches(cell) && touches(cell + 1);
        Interpolant.Reading read = Interpolant.of(nodes, values)
                .within(smoothUpTo(cell, -1, stops), smoothUpTo(cell + 1, 1, stops))
                .read(spot);
        double length = nodes[cell + 1] - nodes[cell];
        boolean isRounding = Math.abs(read.curvature()) * length * length < 1e-13 * Math.abs(read.value());
        return new Reading(read.value(), read.slope(), isRounding ? 0 : read.curvature(), 0, doubt(cell), stops);
    }

    /** Returns the farthest node in a direction over which the values are smooth. */
    private int smoothUpTo(int start, int direction, boolean stops) {
        int i = start;
        while (i > 0
                && i < nodes.length - 1
                && Math.abs(i - start) < FARTHEST_NODE
                && !isCorner(i)
                && (stops ? touches(i + direction) : !touches(i))) {
            i += direction;
        }
        return i;
    }

    /** A free boundary may lie half a cell from the last node that touches, which is worth gamma × h² / 8 nearby. */
    private double doubt(int cell) {
        double doubt = 0;
        for (int i = Math.max(2, cell - 1); i <= Math.min(nodes.length - 3, cell + 2); i++) {
            if (touches(i) && !(touches(i - 1) && touches(i + 1)) && !isCorner(i)) {
                int free = touches(i + 1) ? i - 1 : i + 1;
                double below = (values[free] - values[free - 1]) / (nodes[free] - nodes[free - 1]);
                double above = (values[free + 1] - values[free]) / (nodes[free + 1] - nodes[free]);
                doubt = Math.max(doubt, Math.abs(above - below) * (nodes[free + 1] - nodes[free - 1]) / 16);
            }
        }
        return doubt;
    }

    private boolean touches(int i) {
        return obstacles.touch(values, i);
    }

    /** Tells whether an obstacle's kink may hold the values in a corner at a node. */
    private boolean isCorner(int i) {
        return touches(i) && Arrays.binarySearch(pins, nodes[i]) >= 0;
    }
}
