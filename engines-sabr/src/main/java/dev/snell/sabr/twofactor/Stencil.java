package dev.snell.sabr.twofactor;

import java.util.function.DoubleUnaryOperator;

/**
 * A three-point difference along one variable: (L v)ᵢ = downᵢ (vᵢ₋₁ − vᵢ) + upᵢ (vᵢ₊₁ − vᵢ).
 *
 * @param down the weight of the node below; 0 at the first node
 * @param up the weight of the node above; 0 at the last node
 */
public record Stencil(double[] down, double[] up) {
    /** Returns ½ vol(x)² v″ on rising nodes. It is 0 at the two ends, where the variable then stays. */
    public static Stencil diffusion(double[] nodes, DoubleUnaryOperator vol) {
        double[] down = new double[nodes.length];
        double[] up = new double[nodes.length];
        for (int i = 1; i < nodes.length - 1; i++) {
            double here = vol.applyAsDouble(nodes[i]);
            double weight = here * here / (nodes[i + 1] - nodes[i - 1]);
            down[i] = weight / (nodes[i] - nodes[i - 1]);
            up[i] = weight / (nodes[i + 1] - nodes[i]);
        }
        return new Stencil(down, up);
    }

    /** Returns the weights w with factor(x) v′ ≈ wᵢ (vᵢ₊₁ − vᵢ₋₁); they are 0 at the two ends. */
    public static double[] slopeWeights(double[] nodes, DoubleUnaryOperator factor) {
        double[] weights = new double[nodes.length];
        for (int i = 1; i < nodes.length - 1; i++) {
            weights[i] = factor.applyAsDouble(nodes[i]) / (nodes[i + 1] - nodes[i - 1]);
        }
        return weights;
    }

    int size() {
        return down.length;
    }
}
