package dev.snell.asian.law;

/**
 * A price with its first two derivatives in the spot.
 *
 * @param price today's value
 * @param delta the first derivative
 * @param gamma the second derivative
 */
public record SpotValue(double price, double delta, double gamma) {}
