package dev.snell.lattice;

import dev.snell.api.Parameter;
import dev.snell.api.Unit;

/** The settings of {@code binomial-crr}, {@code binomial-lr}, {@code binomial-bbsr} and {@code trinomial}. */
public final class TreeSettings {
    /** The most steps that a tree may be given. */
    public static final int MOST_STEPS = 1_000_000;

    /** The number of time steps. */
    public static final Parameter<Integer> STEPS = Parameter.integer(
                    "steps", "time steps; by default as many as the tolerance needs")
            .atLeast(1)
            .atMost(MOST_STEPS)
            .asResolution();

    /** For {@code binomial-crr}: the factor of an up move, in place of the one from the vol. */
    public static final Parameter<Double> UP =
            factor("up", "the factor of an up move; by default 1/down, or from the vol");

    /** For {@code binomial-crr}: the factor of a down move, in place of the one from the vol. */
    public static final Parameter<Double> DOWN =
            factor("down", "the factor of a down move; by default 1/up, or from the vol");

    private TreeSettings() {}

    private static Parameter<Double> factor(String name, String help) {
        return Parameter.number(name, Unit.NONE, help).atLeast(0.001).atMost(1000);
    }
}
