package dev.snell.montecarlo;

import dev.snell.api.InvalidInputException;
import dev.snell.api.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a list that has one value for all, or one for each. */
final class OneOrEach {
    private OneOrEach() {}

    /** Returns {@code count} checked values; {@code each} names what there are so many of, such as "assets". */
    static double[] expand(Parameter<List<Double>> parameter, List<Double> values, int count, String each) {
        if (values.size() != 1 && values.size() != count) {
            throw InvalidInputException.of(
                    parameter.name(),
                    values.size() + " values",
                    "one value, or one for each of the " + count + " " + each);
        }
        parameter.check(values);
        return IntStream.range(0, count)
                .mapToDouble(i -> values.get(i % values.size()))
                .toArray();
    }

    /** Returns the values, each moved by an amount. */
    static List<Double> shifted(double[] values, double amount) {
        return Arrays.stream(values).map(value -> value + amount).boxed().toList();
    }
}
