package dev.snell.api;

import java.util.OptionalInt;

/**
 * A block of simulated paths at one time, as a {@link PathPayoff} sees it.
 *
 * <p>Each array has one entry a path, and may be longer than {@link #count()}. Only {@link #state} and {@link #scratch}
 * may be written to. Derived arrays are computed when first asked for.
 */
public interface Paths {
    /** Returns the number of paths. */
    int count();

    /** Returns the present time, in years. */
    double time();

    /** Returns the time at which the last step began. */
    double previousTime();

    /** Returns the index of the present time among the follower's observation times, if it is one of them. */
    OptionalInt observation();

    /** Returns one of the model's state variables; the spots come first. */
    double[] variable(int index);

    /** Returns the first spot. */
    default double[] spots() {
        return variable(0);
    }

    /** Returns the first spot when the last step began. */
    double[] previousSpots();

    /** Returns the logarithm of the first spot; very negative, but finite, for a spot of 0. */
    double[] logSpots();

    /** Returns the logarithm of the first spot when the last step began. */
    double[] previousLogSpots();

    /** Returns the variance of that logarithm over the last step, for a Brownian bridge between its ends. */
    double[] logVariances();

    /** Returns uniform numbers in (0, 1), fresh for this step and independent of the path, to sample that bridge. */
    double[] uniforms();

    /** Returns today's numeraire divided by the present one: the discount factor along each path. */
    double[] discounts();

    /** Returns one of the payoff's own state variables. */
    double[] state(int index);

    /** Returns a work array, whose contents do not outlast the call to the follower. */
    double[] scratch(int index);
}
