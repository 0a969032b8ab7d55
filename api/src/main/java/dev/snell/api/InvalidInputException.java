package dev.snell.api;

/** Thrown for an input that is missing, unreadable or out of range. */
public final class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final String parameter;
    private final boolean missing;

    private InvalidInputException(String parameter, String message, boolean missing) {
        super(message);
        this.parameter = parameter;
        this.missing = missing;
    }

    /** Reports a wrong value, as in "spot is -1, but must be above 0". */
    public static InvalidInputException of(String parameter, Object value, String wanted) {
        return new InvalidInputException(parameter, parameter + " is " + value + ", but must be " + wanted, false);
    }

    /** Reports a fault of one parameter in a message of the caller's own. */
    public static InvalidInputException because(String parameter, String message) {
        return new InvalidInputException(parameter, message, false);
    }

    /** Reports that a needed parameter was not given. */
    public static InvalidInputException missing(Parameter<?> parameter) {
        String message = parameter.name() + " is missing (" + parameter.help() + ")";
        return new InvalidInputException(parameter.name(), message, true);
    }

    /** Returns the name of the parameter at fault, which is also its column. */
    public String parameter() {
        return parameter;
    }

    /** Tells whether the parameter was absent rather than wrong. */
    public boolean isMissing() {
        return missing;
    }
}
