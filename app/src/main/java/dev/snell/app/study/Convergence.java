package dev.snell.app.study;

import dev.snell.api.Notation;
import dev.snell.api.Valuation;
import dev.snell.app.output.Finding;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * One solver's prices at ever finer resolutions.
 *
 * @param setting the resolution that the order is measured against, such as steps
 * @param reference the best price known, with its error; empty if there is none
 */
public record Convergence(String solver, String setting, List<Trial> rungs, Optional<Valuation> reference)
        implements Finding {
    /** A distance from the reference counts only if it is this many times the reference's own error. */
    private static final double CLEARANCE = 2;

    /** Returns the value of the setting on a rung. */
    public double resolution(Trial rung) {
        return Notation.plain()
                .number(Objects.requireNonNull(rung.job().request().settings().get(setting)));
    }

    /** Returns a rung's distance from the reference, unless the reference is too rough to show it. */
    public OptionalDouble actualError(Trial rung) {
        if (reference.isEmpty() || rung.valuation().isEmpty()) {
            return OptionalDouble.empty();
        }
        double distance =
                Math.abs(rung.valuation().get().price() - reference.get().price());
        return distance > CLEARANCE * reference.get().error() ? OptionalDouble.of(distance) : OptionalDouble.empty();
    }

    /** Returns the error that a rung reports, if it knows one. */
    public OptionalDouble reportedError(Trial rung) {
        return rung.valuation().stream()
                .mapToDouble(Valuation::error)
                .filter(error -> error > 0 && Double.isFinite(error))
                .findAny();
    }

    /** Tells whether enough actual errors are known for an order. If not, the reported ones serve. */
    public boolean fitsActualErrors() {
        return rungs.stream().filter(rung -> actualError(rung).isPresent()).count() >= 2;
    }

    /** Returns p in error = C / resolution^p, fitted to all rungs. */
    public OptionalDouble fittedOrder() {
        return order(rungs);
    }

    /** Returns the order between a rung and the one before. */
    OptionalDouble orderUpTo(int index) {
        return order(rungs.subList(Math.max(0, index - 1), index + 1));
    }

    /** Fits a line by least squares to ln(error) against ln(resolution). */
    private OptionalDouble order(List<Trial> some) {
        Function<Trial, OptionalDouble> error = fitsActualErrors() ? this::actualError : this::reportedError;
        List<Trial> known =
                some.stream().filter(rung -> error.apply(rung).isPresent()).toList();
        double centre = known.stream()
                .mapToDouble(rung -> Math.log(resolution(rung)))
                .average()
                .orElse(0);
        double covariance = 0;
        double variance = 0;
        for (Trial rung : known) {
            double x = Math.log(resolution(rung)) - centre;
            covariance += x * Math.log(error.apply(rung).orElseThrow());
            variance += x * x;
        }
        return variance > 1e-12 ? OptionalDouble.of(-covariance / variance) : OptionalDouble.empty();
    }
}
