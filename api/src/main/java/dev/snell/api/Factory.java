package dev.snell.api;

import java.util.function.Function;

/**
 * Makes a model or a payoff from columns or flags.
 *
 * @param <T> {@link Model} or {@link Payoff}
 * @param description its name and the parameters that it reads
 * @param maker reads the arguments, and throws {@link InvalidInputException} for bad ones
 */
public record Factory<T>(Description description, Function<Arguments, T> maker) implements Described {}
