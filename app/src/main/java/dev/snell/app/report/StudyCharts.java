package dev.snell.app.report;

import dev.snell.app.report.Chart.Axis;
import dev.snell.app.report.Chart.Mark;
import dev.snell.app.report.Chart.Scale;
import dev.snell.app.report.Chart.Series;
import dev.snell.app.study.Convergence;
import dev.snell.app.study.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** Errors against resolution and time, on logarithmic axes. */
final class StudyCharts {
    private static final Axis ERROR = Axis.of("error", Scale.LOG);
    private static final Axis SECONDS = Axis.of("seconds", Scale.LOG);

    private StudyCharts() {}

    static Chart ofComparison(List<Trial> trials) {
        List<Series> series = new ArrayList<>();
        for (Trial trial : trials) {
            trial.valuation()
                    .ifPresent(value -> series.add(new Series(
                            trial.solver(),
                            Mark.POINTS,
                            series.size(),
                            value.error() > 0 && Double.isFinite(value.error())
                                    ? List.of(new double[] {trial.seconds(), value.error()})
                                    : List.of())));
        }
        return new Chart(
                "Error against time",
                "Lower and further left is better. A solver whose error is 0 or unknown has no point.",
                SECONDS,
                ERROR,
                series);
    }

    static List<Chart> ofConvergence(List<Convergence> studies) {
        String settings = studies.stream().map(Convergence::setting).distinct().collect(Collectors.joining(" or "));
        return List.of(
                chart(studies, "Error against " + settings, Axis.of(settings, Scale.LOG), Convergence::resolution),
                chart(studies, "Error against time", SECONDS, (study, rung) -> rung.seconds()));
    }

    private static Chart chart(
            List<Convergence> studies, String title, Axis x, BiFunction<Convergence, Trial, Double> position) {
        List<Series> series = new ArrayList<>();
        for (int i = 0; i < studies.size(); i++) {
            Convergence study = studies.get(i);
            String name = study.solver()
                    + study.fittedOrder().stream()
                            .mapToObj(order -> String.format(Locale.ROOT, ", order %.2f", order))
                            .findAny()
                            .orElse("");
            List<double[]> actual = new ArrayList<>();
            List<double[]> reported = new ArrayList<>();
            for (Trial rung : study.rungs()) {
                double at = position.apply(study, rung);
                study.actualError(rung).ifPresent(error -> actual.add(new double[] {at, error}));
                study.reportedError(rung).ifPresent(error -> reported.add(new double[] {at, error}));
            }
            series.add(new Series(name, Mark.DOTTED_LINE, i, actual));
            series.add(new Series(name, Mark.DASHES, i, reported));
        }
        return new Chart(
                title,
                "Solid: the distance from the reference price. Dashed: the error that the solver reports.",
                x,
                ERROR,
                series);
    }
}
