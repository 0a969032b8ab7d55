package dev.snell.api;

import java.util.function.BiFunction;

/**
 * Makes an exercise style from columns or flags.
 *
 * @param description its name and the parameters that it reads
 * @param maker reads the arguments; it sees the payoff, which may have {@linkplain Payoff#exerciseTimes() dates}
 */
public record ExerciseFactory(Description description, BiFunction<Arguments, Payoff, Exercise> maker)
        implements Described {}
