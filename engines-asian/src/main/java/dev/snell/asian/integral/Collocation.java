package dev.snell.asian.integral;

import dev.snell.numerics.GaussLegendre;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The nodes of the integral equation: Chebyshev points in s, from 0 at expiry to 1 today, and a rule for the integral
 * from each of them to expiry.
 */
final class Collocation {
    /** The ever finer sets that are tried in turn. */
    static final List<Collocation> LEVELS =
            Stream.of(8, 12, 18, 27, 40, 60, 90).map(Collocation::new).toList();

    private final double[] nodes;
    private final GaussLegendre rule;

    Collocation(int intervals) {
        nodes = new double[intervals + 1];
        Arrays.setAll(nodes, i -> 0.5 * (1 - Math.cos(Math.PI * i / intervals)));
        rule = GaussLegendre.of(2 * intervals + 4);
    }

    int intervals() {
        return nodes.length - 1;
    }

    double node(int index) {
        return nodes[index];
    }

    GaussLegendre rule() {
        return rule;
    }

    /** Writes the weight of each node in the polynomial through all of them at s, by the barycentric formula. */
    void weights(double s, double[] weights) {
        double sum = 0;
        for (int j = 0; j < nodes.length; j++) {
            double distance = s == nodes[j] ? 1e-300 : s - nodes[j];
            weights[j] = (j % 2 == 0 ? 1 : -1) * (j == 0 || j == intervals() ? 0.5 : 1) / distance;
            sum += weights[j];
        }
        for (int j = 0; j < nodes.length; j++) {
            weights[j] /= sum;
        }
    }
}
