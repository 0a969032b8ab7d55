/**
 * Prices options with early exercise; start at {@link dev.snell.api.Pricer}.
 *
 * <p>A caller joins a {@link dev.snell.api.Payoff} and an {@link dev.snell.api.Exercise} in a
 * {@link dev.snell.api.Contract}, picks a {@link dev.snell.api.Model}, says what is wanted in a
 * {@link dev.snell.api.Request} and gets a {@link dev.snell.api.Valuation}.
 *
 * <p>A {@link dev.snell.api.Plugin} adds models, payoffs, exercise styles and {@link dev.snell.api.Solver solvers}.
 * They meet through capabilities: {@link dev.snell.api.Diffusion} and {@link dev.snell.api.PathModel} for models,
 * {@link dev.snell.api.SpotPayoff} and {@link dev.snell.api.PathPayoff} for payoffs.
 *
 * <p>Times are years from today. Rates and vols are annual decimals, rates continuously compounded. Values are
 * immutable and checked when made.
 */
package dev.snell.api;
