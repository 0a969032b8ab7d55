package dev.snell.app.report;

import dev.snell.api.Greek;
import dev.snell.api.Notation;
import dev.snell.api.Valuation;
import dev.snell.app.output.Finding.Priced;
import dev.snell.app.report.Chart.Axis;
import dev.snell.app.report.Chart.Mark;
import dev.snell.app.report.Chart.Series;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The price and the Greeks against an input that {@code --vary} moves, or else against the lines of a file. */
final class VaryCharts {
    private static final String LINE = "line";
    private static final int MOST_CURVES = 20;
    private static final int MOST_POINTS = 5_000;

    /** A row, with the inputs that its label names. */
    private record Point(Map<String, String> inputs, Valuation valuation) {
        static Point of(Priced priced) {
            Map<String, String> inputs = new LinkedHashMap<>();
            for (String part : priced.label().split(", ", -1)) {
                String[] pair = part.split("[= ]", 2);
                if (pair.length == 2) {
                    inputs.put(pair[0], pair[1]);
                }
            }
            return new Point(inputs, priced.valuation());
        }

        String text(String input) {
            return inputs.getOrDefault(input, "");
        }

        String labelWithout(String input) {
            return inputs.entrySet().stream()
                    .filter(entry -> !entry.getKey().equals(input))
                    .map(entry -> entry.getKey() + "=" + entry.getValue())
                    .collect(Collectors.joining(", "));
        }
    }

    private final String input;
    private final Axis x;
    private final Map<String, List<Point>> curves = new LinkedHashMap<>();
    private final String caption;

    private VaryCharts(List<Point> points, List<String> inputs, String remark) {
        // The input with the most numbers makes the best curve.
        input = inputs.stream()
                .max(Comparator.<String, Boolean>comparing(
                                name -> texts(points, name).allMatch(VaryCharts::isNumber))
                        .thenComparingLong(name -> texts(points, name).count()))
                .orElse(LINE);
        x = texts(points, input).allMatch(VaryCharts::isNumber)
                ? Axis.linear(input)
                : new Axis(
                        input,
                        Chart.Scale.CATEGORY,
                        List.of(),
                        texts(points, input).toList());
        points.forEach(point -> curves.computeIfAbsent(point.labelWithout(input), added -> new ArrayList<>())
                .add(point));
        caption = Chart.onlyFirst(MOST_CURVES, curves.size(), "curves") + remark;
    }

    static List<Chart> of(List<Priced> priced, List<String> varied) {
        List<Point> points = priced.stream().limit(MOST_POINTS).map(Point::of).toList();
        if (points.size() < 2 || points.get(0).inputs().isEmpty()) {
            return List.of();
        }
        VaryCharts charts = new VaryCharts(points, varied, Chart.onlyFirst(points.size(), priced.size(), "rows"));
        List<Chart> all = new ArrayList<>(List.of(charts.chart("price", value -> OptionalDouble.of(value.price()))));
        for (Greek greek : Greek.values()) {
            all.add(charts.chart(greek.column(), value -> value.greek(greek)));
        }
        return all;
    }

    private Chart chart(String output, Function<Valuation, OptionalDouble> read) {
        Mark mark = input.equals(LINE) || x.scale() == Chart.Scale.CATEGORY ? Mark.POINTS : Mark.DOTTED_LINE;
        List<Series> series = new ArrayList<>();
        curves.entrySet().stream().limit(MOST_CURVES).forEach(curve -> {
            List<double[]> rows = curve.getValue().stream()
                    .filter(point -> read.apply(point.valuation()).isPresent())
                    .map(point -> new double[] {
                        position(point), read.apply(point.valuation()).orElseThrow()
                    })
                    .sorted(Comparator.comparingDouble(row -> row[0]))
                    .toList();
            series.add(new Series(curve.getKey().isEmpty() ? output : curve.getKey(), mark, series.size(), rows));
        });
        String title =
                Character.toUpperCase(output.charAt(0)) + output.substring(1).replace('_', ' ') + " against " + input;
        return new Chart(title, caption, x, Axis.linear(output), series);
    }

    private double position(Point point) {
        return x.scale() == Chart.Scale.CATEGORY
                ? x.categories().indexOf(point.text(input))
                : Notation.plain().number(point.text(input));
    }

    private static Stream<String> texts(List<Point> points, String input) {
        return points.stream().map(point -> point.text(input)).distinct();
    }

    private static boolean isNumber(String text) {
        try {
            return Double.isFinite(Notation.plain().number(text));
        } catch (IllegalArgumentException e) {
            return false;
        }
    }
}
