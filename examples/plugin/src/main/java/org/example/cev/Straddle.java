package org.example.cev;

import dev.snell.api.Parameters;
import dev.snell.api.SpotPayoff;

/**
 * A call and a put with one strike, exercised together. Being a {@link SpotPayoff} is all that Snell asks of it.
 *
 * @param strike the spot at which it pays nothing
 */
public record Straddle(double strike) implements SpotPayoff {
    /** Checks the strike. */
    public Straddle {
        Parameters.STRIKE.check(strike);
    }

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
