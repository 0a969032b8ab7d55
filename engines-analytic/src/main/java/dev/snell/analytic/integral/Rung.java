package dev.snell.analytic.integral;

import dev.snell.numerics.GaussLegendre;
import java.util.Arrays;

/**
 * One resolution of the boundary: its Chebyshev nodes in a root of the time left, and the Gauss-Legendre points of the
 * integrals over it, each with the weights that interpolate the depth there. The depth at expiry is 0, and is no node.
 */
final class Rung {
    /**
     * One point of an integral over the time t from now to a later date.
     *
     * @param time t
     * @param weight its quadrature weight
     * @param fromNodes the depth on that date, as weights of the nodes
     */
    record Point(double time, double weight, double[] fromNodes) {}

    private final int root;
    private final double[] abscissas;
    private final double[] timesLeft;
    private final Point[][] equationPoints;
    private final double[][][] toNodes;
    private final Point[] pricePoints;
    private final double[][] lastLegendreWeights;

    /**
     * Makes a rung whose nodes lie in the square ({@code root} 2) or the cube root (3) of the time left.
     *
     * @param pricePoints the points of the price's integral, or 0 on a rung that gives no price
     */
    Rung(int nodes, int root, int equationPoints, int pricePoints) {
        this.root = root;
        this.abscissas = new double[nodes];
        this.timesLeft = new double[nodes];
        for (int i = 0; i < nodes; i++) {
            double sine = Math.sin(0.5 * Math.PI * (i + 1) / nodes);
            abscissas[i] = sine * sine;
            timesLeft[i] = Math.pow(abscissas[i], root);
        }
        GaussLegendre rule = GaussLegendre.of(equationPoints);
        this.equationPoints = new Point[nodes][];
        this.toNodes = new double[nodes][nodes][equationPoints];
        for (int i = 0; i < nodes; i++) {
            this.equationPoints[i] = points(rule, timesLeft[i]);
            for (int j = 0; j < equationPoints; j++) {
                double[] weights = this.equationPoints[i][j].fromNodes();
                weights[i] -= 1;
                for (int m = 0; m < nodes; m++) {
                    toNodes[i][m][j] = weights[m];
                }
            }
        }
        GaussLegendre priceRule = GaussLegendre.of(Math.max(pricePoints, 1));
        this.pricePoints = pricePoints == 0 ? new Point[0] : points(priceRule, 1);
        this.lastLegendreWeights = lastLegendreWeights(priceRule);
    }

    /** Substitutes t = τ sin²θ, which removes the square roots at both ends. */
    private Point[] points(GaussLegendre rule, double timeLeft) {
        Point[] points = new Point[rule.size()];
        for (int j = 0; j < points.length; j++) {
            double angle = 0.5 * Math.PI * rule.point(j);
            double sine = Math.sin(angle);
            double cosine = Math.cos(angle);
            double weight = Math.PI * timeLeft * sine * cosine * rule.weight(j);
            points[j] = new Point(timeLeft * sine * sine, weight, interpolation(timeLeft * cosine * cosine));
        }
        return points;
    }

    /** Returns the two Legendre polynomials of highest degree that the rule can tell apart, at each of its points. */
    private static double[][] lastLegendreWeights(GaussLegendre rule) {
        double[][] weights = new double[2][rule.size()];
        for (int j = 0; j < rule.size(); j++) {
            weights[0][j] = GaussLegendre.legendre(rule.size() - 2, 2 * rule.point(j) - 1);
            weights[1][j] = GaussLegendre.legendre(rule.size() - 1, 2 * rule.point(j) - 1);
        }
        return weights;
    }

    /** Returns the weights of the nodes in the depth at a time left, by the barycentric formula. */
    double[] interpolation(double timeLeft) {
        double x = root == 2 ? Math.sqrt(timeLeft) : Math.cbrt(timeLeft);
        double[] weights = new double[nodes()];
        double total = 0.5 / x;
        for (int m = 0; m < nodes(); m++) {
            if (x == abscissas[m]) {
                Arrays.fill(weights, 0);
                weights[m] = 1;
                return weights;
            }
            weights[m] = (m % 2 == 0 ? -1 : 1) * (m == nodes() - 1 ? 0.5 : 1) / (x - abscissas[m]);
            total += weights[m];
        }
        for (int m = 0; m < nodes(); m++) {
            weights[m] /= total;
        }
        return weights;
    }

    /** Returns the depth at a time left, from the depths at the nodes. */
    double depth(double[] depths, double timeLeft) {
        double[] weights = interpolation(timeLeft);
        double depth = 0;
        for (int m = 0; m < weights.length; m++) {
            depth += weights[m] * depths[m];
        }
        return depth;
    }

    int nodes() {
        return abscissas.length;
    }

    double timeLeft(int node) {
        return timesLeft[node];
    }

    /** Returns the points of a node's equation. Their weights give the later depth less the node's own. */
    Point[] equationPoints(int node) {
        return equationPoints[node];
    }

    /** Returns the weight of one node at each point of another's equation. */
    double[] weightsOf(int other, int node) {
        return toNodes[node][other];
    }

    Point[] pricePoints() {
        return pricePoints;
    }

    /** Returns the weights that turn the price's terms into one of its integrand's last two Legendre coefficients. */
    double[] lastLegendreWeights(int which) {
        return lastLegendreWeights[which];
    }
}
