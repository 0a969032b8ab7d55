package dev.snell.pde.solver;

import dev.snell.api.SpotPayoff;

/** A payoff such as a plugin would bring. */
record Straddle(double strike) implements SpotPayoff {
    @Override
    public double value(double spot) {
        return Math.abs(spot - strike);
    }

    @Override
    public double[] kinks() {
        return new double[] {strike};
    }

    @Override
    public double scale() {
        return strike;
    }
}
