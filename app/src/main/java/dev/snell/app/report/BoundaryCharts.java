package dev.snell.app.report;

import dev.snell.api.Boundary.Party;
import dev.snell.api.Job;
import dev.snell.api.SpotModel;
import dev.snell.app.output.Finding.Priced;
import dev.snell.app.report.Chart.Axis;
import dev.snell.app.report.Chart.Series;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Exercise boundaries against time, overlaid, with their regions shaded. */
final class BoundaryCharts {
    private static final int MOST_OVERLAID = 20;
    private static final int MOST_SURFACES = 4;
    private static final String HOLDER = "holder exercises";
    private static final String SELLER = "seller cancels";

    private BoundaryCharts() {}

    static List<Chart> of(List<Priced> priced) {
        Map<String, List<Priced>> byVariable = new LinkedHashMap<>();
        List<Priced> surfaces = new ArrayList<>();
        for (Priced each : priced) {
            each.valuation().boundary().ifPresent(boundary -> {
                if (boundary.levelVariable().isPresent()) {
                    surfaces.add(each);
                } else if (!boundary.slices().isEmpty()) {
                    byVariable
                            .computeIfAbsent(boundary.variable(), added -> new ArrayList<>())
                            .add(each);
                }
            });
        }
        List<Chart> charts = new ArrayList<>();
        byVariable.forEach((variable, all) -> charts.add(overlay(variable, all)));
        String remark = Chart.onlyFirst(MOST_SURFACES, surfaces.size(), "surfaces");
        surfaces.stream()
                .limit(MOST_SURFACES)
                .forEach(each ->
                        charts.add(SurfaceChart.of(name(each), regions(each).boundary(), remark)));
        return charts;
    }

    private static Chart overlay(String variable, List<Priced> all) {
        List<Priced> shown = all.subList(0, Math.min(all.size(), MOST_OVERLAID));
        Job first = shown.get(0).job();
        boolean oneProblem = shown.stream()
                .allMatch(each -> each.job()
                                .contract()
                                .toString()
                                .equals(first.contract().toString())
                        && each.job().model().toString().equals(first.model().toString()));
        List<double[]> today = oneProblem && variable.equals("spot") && first.model() instanceof SpotModel model
                ? List.of(new double[] {0, model.market().spot()})
                : List.of();
        Axis y = Axis.around(
                variable,
                DoubleStream.concat(
                        shown.stream().flatMapToDouble(each -> regions(each).edges()),
                        today.stream().mapToDouble(point -> point[1])));

        List<Series> series = new ArrayList<>();
        if (oneProblem) {
            series.add(regions(shown.get(0)).shade(Party.HOLDER, HOLDER, Series.BLUE, y));
            series.add(regions(shown.get(0)).shade(Party.SELLER, SELLER, Series.RED, y));
        }
        for (int i = 0; i < shown.size(); i++) {
            Regions regions = regions(shown.get(i));
            String name = name(shown.get(i));
            String seller = shown.size() == 1 ? SELLER : name + " (seller)";
            series.add(regions.outline(Party.HOLDER, name, i));
            series.add(regions.outline(Party.SELLER, seller, shown.size() == 1 ? Series.RED : i));
            if (!oneProblem) {
                series.add(regions.shade(Party.HOLDER, name, i, y));
                series.add(regions.shade(Party.SELLER, seller, i, y));
            }
        }
        boolean nobodyStops =
                series.stream().flatMap(each -> each.rows().stream()).allMatch(row -> row.length == 0);
        series.add(new Series("today's spot", Chart.Mark.POINTS, Series.BLACK, today));
        double expiry =
                shown.stream().mapToDouble(each -> each.job().expiry()).max().orElseThrow();
        String caption = nobodyStops ? "It is never best to stop early." : "It is best to stop in the shaded region.";
        return new Chart(
                "Exercise boundary",
                caption + Chart.onlyFirst(shown.size(), all.size(), "boundaries"),
                Axis.linear(Chart.TIME).between(0, expiry),
                y,
                series);
    }

    private static Regions regions(Priced priced) {
        return new Regions(
                priced.valuation().boundary().orElseThrow(),
                priced.job().exercise().isContinuous());
    }

    private static String name(Priced priced) {
        return priced.label().isEmpty() ? priced.valuation().solver() : priced.label();
    }
}
