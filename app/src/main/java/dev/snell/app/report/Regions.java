package dev.snell.app.report;

import dev.snell.api.Boundary;
import dev.snell.api.Boundary.Party;
import dev.snell.api.Boundary.Region;
import dev.snell.app.report.Chart.Mark;
import dev.snell.app.report.Chart.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A boundary's regions as shapes.
 *
 * @param continuous whether the regions also hold between the slices, as a Bermudan's do not
 */
record Regions(Boundary boundary, boolean continuous) {
    static DoubleStream edges(Region region) {
        return DoubleStream.of(region.lower(), region.upper()).filter(Regions::isEdge);
    }

    /** Returns the ends of all regions, other than open ones. */
    DoubleStream edges() {
        return boundary.slices().stream()
                .flatMap(slice -> slice.regions().stream())
                .flatMapToDouble(Regions::edges);
    }

    /** Returns a party's edges. */
    Series outline(Party party, String name, int colour) {
        List<double[]> rows = new ArrayList<>();
        for (int end = 1; end <= 2; end++) {
            for (double[] row : strips(party)) {
                rows.add(row.length > 0 && isEdge(row[end]) ? new double[] {row[0], row[end]} : Series.gap());
            }
        }
        return new Series(name, continuous ? Mark.LINE : Mark.POINTS, colour, rows);
    }

    /** Returns a party's regions, with their open ends at the ends of an axis. */
    Series shade(Party party, String name, int colour, Chart.Axis axis) {
        List<double[]> rows = strips(party).stream()
                .map(row -> row.length == 0
                        ? row
                        : new double[] {
                            row[0],
                            isEdge(row[1]) ? row[1] : axis.range().get(0),
                            isEdge(row[2]) ? row[2] : axis.range().get(1)
                        })
                .toList();
        return new Series(name, Mark.BAND, colour, rows);
    }

    /** Follows each region through time as rows of time, lower and upper, with a gap where regions split or end. */
    private List<double[]> strips(Party party) {
        List<double[]> rows = new ArrayList<>();
        int most = boundary.slices().stream()
                .mapToInt(slice -> own(slice, party).size())
                .max()
                .orElse(0);
        for (int place = 0; place < most; place++) {
            int before = 0;
            for (Boundary.Slice slice : boundary.slices()) {
                List<Region> regions = own(slice, party);
                if (regions.size() != before || !continuous) {
                    rows.add(Series.gap());
                }
                if (place < regions.size()) {
                    rows.add(new double[] {
                        slice.time(),
                        regions.get(place).lower(),
                        regions.get(place).upper()
                    });
                }
                before = regions.size();
            }
            rows.add(Series.gap());
        }
        return rows;
    }

    private static List<Region> own(Boundary.Slice slice, Party party) {
        return slice.regions().stream()
                .filter(region -> region.party() == party)
                .toList();
    }

    private static boolean isEdge(double end) {
        return end != 0 && Double.isFinite(end);
    }
}
