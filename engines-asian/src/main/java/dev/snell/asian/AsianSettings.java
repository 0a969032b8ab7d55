package dev.snell.asian;

import dev.snell.api.Parameter;

/** The settings of the Asian solvers, for {@code Request.with}. */
public final class AsianSettings {
    /** The time steps of {@code asian-pde}. */
    public static final Parameter<Integer> STEPS = Parameter.integer("steps", "time steps")
            .atLeast(1)
            .atMost(1_000_000)
            .asResolution();

    /** The intervals of the grid of {@code asian-pde}. */
    public static final Parameter<Integer> SPACE_STEPS = Parameter.integer("space_steps", "intervals of the grid")
            .atLeast(8)
            .atMost(100_000)
            .asResolution();

    /** The degree of the polynomial that {@code asian-integral} takes the boundary to be. */
    public static final Parameter<Integer> NODES = Parameter.integer(
                    "nodes", "times at which the boundary's equation is solved")
            .atLeast(4)
            .atMost(96)
            .asResolution();

    /** Asks {@code asian-pde} for the three parts of Ishihara's theorem 3.3, which take a finer grid than the price. */
    public static final Parameter<Boolean> PREMIUMS =
            Parameter.flag("premiums", "split the price into the European price and each party's premium");

    private AsianSettings() {}
}
