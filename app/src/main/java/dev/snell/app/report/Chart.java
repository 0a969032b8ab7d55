package dev.snell.app.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** What a chart shows. The page's script turns it into a drawing. */
record Chart(String title, String caption, Axis x, Axis y, List<Series> series) {
    static final String TIME = "years from today";

    /**
     * An axis.
     *
     * @param range its ends; none if the data decide
     * @param categories the names at 0, 1, 2 and so on, for the scale of that name
     */
    record Axis(String name, Scale scale, List<Double> range, List<String> categories) {
        static Axis of(String name, Scale scale) {
            return new Axis(name, scale, List.of(), List.of());
        }

        static Axis linear(String name) {
            return of(name, Scale.LINEAR);
        }

        /** Returns an axis with room around some values, and round ends. */
        static Axis around(String name, DoubleStream values) {
            DoubleSummaryStatistics range = values.summaryStatistics();
            if (range.getCount() == 0) {
                return linear(name).between(0, 1);
            }
            double size = Math.max(Math.abs(range.getMax()), Math.abs(range.getMin()));
            double room = Math.max(0.15 * (range.getMax() - range.getMin()), size > 0 ? 0.01 * size : 1);
            double unit = Math.pow(10, Math.floor(Math.log10(3 * room)));
            double low = Math.floor((range.getMin() - room) / unit) * unit;
            return linear(name)
                    .between(
                            range.getMin() >= 0 ? Math.max(low, 0) : low,
                            Math.ceil((range.getMax() + room) / unit) * unit);
        }

        Axis between(double low, double high) {
            return high > low ? new Axis(name, scale, List.of(low, high), categories) : this;
        }
    }

    /** How an axis is ruled. */
    enum Scale {
        LINEAR,
        PERCENT,
        LOG,
        CATEGORY
    }

    /** How a series is drawn, and so what its rows hold. An empty row is a gap. */
    enum Mark {
        /** Rows of x and y, joined. */
        LINE,
        /** The same, with a dot on each. */
        DOTTED_LINE,
        /** The same, joined by dashes. */
        DASHES,
        /** The same, joined thinly. */
        THREAD,
        /** The same, joined faintly. */
        TRACE,
        /** Rows of x and y, not joined. */
        POINTS,
        /** Rows of x and a height. */
        BARS,
        /** Rows of x, a lower y and an upper y, shaded between. A row alone is a narrow column. */
        BAND,
        /** Rows of left, right, bottom, top and a value that gives the colour. */
        CELLS
    }

    /**
     * One thing drawn.
     *
     * @param name its entry in the legend, which series of one name share
     * @param colour its place in the palette
     */
    record Series(String name, Mark mark, int colour, List<double[]> rows) {
        static final int BLUE = 0;
        static final int ORANGE = 1;
        static final int RED = 3;
        static final int BLACK = -1;

        static double[] gap() {
            return new double[0];
        }
    }

    /** Leaves out the series that have nothing to show. */
    Chart {
        series = series.stream()
                .filter(each -> each.rows().stream().anyMatch(row -> row.length > 0))
                .toList();
    }

    /** Returns the sentence that owns up to showing only some of the things; empty if all are shown. */
    static String onlyFirst(int shown, int all, String things) {
        return shown >= all
                ? ""
                : String.format(Locale.ROOT, " Only the first %,d of %,d %s are shown.", shown, all, things);
    }
}
