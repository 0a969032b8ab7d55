package dev.snell.pde.solver;

/**
 * One discretisation.
 *
 * @param nodes rising spots, as of today if the grid moves
 * @param pins the rising nodes that lie on a kink or a level
 * @param times rising from today to expiry
 * @param dates those of the times at which something may happen
 * @param moves whether the nodes follow the drift and the dividends; see {@link Frame}
 */
record Grid(double[] nodes, double[] pins, double[] times, double[] dates, boolean moves) {}
