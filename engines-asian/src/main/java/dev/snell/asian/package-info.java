/**
 * Asian options, which pay on an average of the spot.
 *
 * <pre>{@code
 * Asian call = Asian.floating(OptionType.CALL, Average.GEOMETRIC).seasoned(0.25, 98);
 * Contract game = Contract.of(call, Exercise.game(0.75, Penalty.spotFraction(0.05)));
 * Valuation value = Pricer.load().price(game, BlackScholes.spot(100).rate(0.05).vol(0.3));
 * }</pre>
 */
package dev.snell.asian;
