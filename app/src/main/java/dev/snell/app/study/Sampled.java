package dev.snell.app.study;

import dev.snell.api.Job;
import dev.snell.api.SamplePaths;
import dev.snell.app.output.Finding;
import java.util.List;
import java.util.Locale;

/** The paths that {@code paths} drew for a job. */
public record Sampled(Job job, SamplePaths paths) implements Finding {
    /** Returns the probability of exercise before the last time. */
    public double early() {
        List<Double> probabilities = paths.exerciseProbabilities();
        return probabilities.subList(0, probabilities.size() - 1).stream()
                .mapToDouble(Double::doubleValue)
                .sum();
    }

    /** Says how the paths end. */
    public String summary() {
        double atExpiry = paths.exerciseProbabilities().get(paths.times().size() - 1);
        return String.format(
                Locale.ROOT,
                "%.1f%% of paths are exercised early, %.1f%% at expiry, and %.1f%% expire worthless",
                100 * early(),
                100 * atExpiry,
                100 * Math.max(0, 1 - early() - atExpiry));
    }
}
