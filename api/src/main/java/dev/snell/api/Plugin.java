package dev.snell.api;

import java.util.List;

/**
 * The service through which a jar adds to Snell.
 *
 * <p>Declare the implementation in {@code module-info.java} and in {@code META-INF/services/dev.snell.api.Plugin}, so
 * that it is found on the module path and on the class path.
 */
public interface Plugin {
    /** Returns the solvers that it adds. */
    default List<Solver> solvers() {
        return List.of();
    }

    /** Returns the models that it adds. */
    default List<Factory<Model>> models() {
        return List.of();
    }

    /** Returns the payoffs that it adds. */
    default List<Factory<Payoff>> payoffs() {
        return List.of();
    }

    /** Returns the exercise styles that it adds. */
    default List<ExerciseFactory> exercises() {
        return List.of();
    }

    /** Returns the calibrators that it adds. */
    default List<Calibrator> calibrators() {
        return List.of();
    }
}
