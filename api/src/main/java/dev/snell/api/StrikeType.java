package dev.snell.api;

/** Where the strike of a path-dependent payoff comes from. */
public enum StrikeType {
    /** The path's extreme or average is the strike, and the spot is set against it. */
    FLOATING,
    /** The strike is a number, and the path's extreme or average is set against it. */
    FIXED
}
