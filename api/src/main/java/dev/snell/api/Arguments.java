package dev.snell.api;

import java.util.Map;
import java.util.Optional;

/**
 * The values given for parameters: a row of a file, a set of flags or a map.
 *
 * <p>A factory should ask only for what it will use, since a filled cell that nothing asked for is reported as an input
 * that would be ignored.
 */
public interface Arguments {
    /** Wraps texts by parameter name; a blank text counts as absent. */
    static Arguments of(Map<String, String> texts) {
        Map<String, String> copy = Map.copyOf(texts);
        return name -> Optional.ofNullable(copy.get(name)).filter(text -> !text.isBlank());
    }

    /** Returns the text given under a parameter's name. */
    Optional<String> text(String name);

    /** Returns how the texts write numbers and times. */
    default Notation notation() {
        return Notation.plain();
    }

    /**
     * Returns the value that was given, if any.
     *
     * @throws InvalidInputException if it is unreadable or out of range
     */
    default <T> Optional<T> find(Parameter<T> parameter) {
        return text(parameter.name()).map(text -> parameter.parse(text, notation()));
    }

    /**
     * Returns the value that was given, or else the default.
     *
     * @throws InvalidInputException if it is unreadable or out of range, or there is neither
     */
    default <T> T get(Parameter<T> parameter) {
        Optional<T> given = find(parameter);
        return given.isPresent()
                ? given.get()
                : parameter.defaultValue().orElseThrow(() -> InvalidInputException.missing(parameter));
    }
}
