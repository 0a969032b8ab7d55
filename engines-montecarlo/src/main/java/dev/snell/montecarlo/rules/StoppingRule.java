package dev.snell.montecarlo.rules;

/** Says when to exercise before expiry. */
interface StoppingRule {
    /** Longstaff and Schwartz's rule: exercise when that pays more than the regression's value of continuing. */
    StoppingRule REGRESSION = (date, paths, margins, count) -> {
        double[] exercise = paths.exercise();
        double[] continuation = paths.continuation();
        for (int i = 0; i < count; i++) {
            margins[i] = exercise[i] - continuation[i];
        }
    };

    /** Writes how far each path is inside the exercise region; negative outside. */
    void margins(int date, Snapshot paths, double[] margins, int count);

    /** Writes 1 for each path that stops, and 0 for the others. Nobody exercises for nothing. */
    default void decide(int date, Snapshot paths, double[] stops, int count) {
        margins(date, paths, stops, count);
        bothPositive(stops, paths.exercise(), count);
    }

    /** Arithmetic in place of a comparison, whose outcome the processor could not predict. */
    private static void bothPositive(double[] margins, double[] values, int count) {
        for (int i = 0; i < count; i++) {
            margins[i] = Math.min(Math.max(Math.min(margins[i], values[i]) * 1e150 * 1e150, 0), 1);
        }
    }
}
