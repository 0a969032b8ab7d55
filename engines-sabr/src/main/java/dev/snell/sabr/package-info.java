/**
 * The {@link dev.snell.sabr.Sabr} model, and the {@linkplain dev.snell.sabr.SabrSettings settings} of its solvers
 * {@code sabr-adi}, {@code sabr-tree} and {@code sabr-hagan}.
 */
package dev.snell.sabr;
