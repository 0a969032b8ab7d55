/**
 * The models and payoffs that only simulation prices, and the {@linkplain dev.snell.montecarlo.MonteCarloSettings
 * settings} of the solvers {@code mc}, {@code mc-regression}, {@code mc-parametric} and {@code mc-backward-search}.
 */
package dev.snell.montecarlo;
