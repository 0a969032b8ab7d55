package dev.snell.app.report;

import dev.snell.api.Boundary.Party;
import dev.snell.api.SamplePaths;
import dev.snell.app.report.Chart.Axis;
import dev.snell.app.report.Chart.Mark;
import dev.snell.app.report.Chart.Series;
import dev.snell.app.study.Sampled;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sample paths against the boundary, and the distribution of the exercise time. */
final class PathCharts {
    private static final int MOST_PATHS = 100;
    private static final int MOST_TIMES = 1_000;

    private PathCharts() {}

    static List<Chart> of(Sampled sampled) {
        return List.of(paths(sampled), distribution(sampled));
    }

    private static Chart paths(Sampled sampled) {
        SamplePaths paths = sampled.paths();
        List<SamplePaths.Sample> shown =
                paths.samples().stream().limit(MOST_PATHS).toList();
        List<double[]> exercised = new ArrayList<>();
        List<double[]> worthless = new ArrayList<>();
        List<double[]> exercises = new ArrayList<>();
        int stride = 1 + paths.times().size() / MOST_TIMES;
        for (SamplePaths.Sample sample : shown) {
            List<double[]> rows = sample.exerciseTime().isPresent() ? exercised : worthless;
            double end = sample.exerciseTime().orElse(sampled.job().expiry());
            int last = 0;
            while (last + 1 < paths.times().size() && paths.times().get(last) < end) {
                last++;
            }
            for (int i = 0; i < last; i += stride) {
                rows.add(new double[] {paths.times().get(i), sample.values().get(i)});
            }
            double[] ending = {paths.times().get(last), sample.values().get(last)};
            rows.addAll(List.of(ending, Series.gap()));
            sample.exerciseTime().ifPresent(time -> exercises.add(ending));
        }

        Optional<Regions> regions = paths.boundary()
                .map(boundary -> new Regions(boundary, sampled.job().exercise().isContinuous()));
        DoubleStream values = Stream.concat(exercised.stream(), worthless.stream())
                .filter(row -> row.length > 0)
                .mapToDouble(row -> row[1]);
        Axis y = Axis.around(
                paths.variable(), DoubleStream.concat(values, regions.stream().flatMapToDouble(Regions::edges)));
        List<Series> series = new ArrayList<>();
        regions.ifPresent(found -> series.addAll(List.of(
                found.shade(Party.HOLDER, "holder exercises", Series.BLUE, y),
                found.outline(Party.HOLDER, "holder exercises", Series.BLUE))));
        series.add(new Series("expires worthless", Mark.TRACE, Series.BLACK, worthless));
        series.add(new Series("exercised", Mark.THREAD, Series.ORANGE, exercised));
        series.add(new Series("exercised", Mark.POINTS, Series.ORANGE, exercises));
        return new Chart(
                "Sample paths",
                "A path ends where it is exercised."
                        + Chart.onlyFirst(shown.size(), paths.samples().size(), "paths"),
                timeAxis(sampled),
                y,
                series);
    }

    private static Chart distribution(Sampled sampled) {
        SamplePaths paths = sampled.paths();
        // The last time is left out, since its bar would dwarf the others.
        List<double[]> bars = IntStream.range(0, paths.times().size() - 1)
                .mapToObj(i -> new double[] {
                    paths.times().get(i), paths.exerciseProbabilities().get(i)
                })
                .filter(bar -> bar[1] > 0)
                .toList();
        return new Chart(
                "Time of early exercise",
                sampled.summary() + ".",
                timeAxis(sampled),
                Axis.of("probability", Chart.Scale.PERCENT),
                List.of(new Series("probability", Mark.BARS, Series.ORANGE, bars)));
    }

    private static Axis timeAxis(Sampled sampled) {
        return Axis.linear(Chart.TIME).between(0, sampled.job().expiry());
    }
}
