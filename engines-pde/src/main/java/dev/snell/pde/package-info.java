/** The settings of the solvers {@code pde}, {@code lookback-pde} and the three {@code heat} schemes. */
package dev.snell.pde;
