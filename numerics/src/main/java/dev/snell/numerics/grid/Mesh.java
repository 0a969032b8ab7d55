package dev.snell.numerics.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A family of nested, stretched grids on an interval, with nodes exactly on given points.
 *
 * <p>Nodes are evenly spaced in u(x) = Σ weight × asinh((x − centre) / width) between one pinned point and the next
 * (Tavella and Randall), or in x itself if there is no centre. Refining divides every cell evenly in u, so the error of
 * a scheme is a smooth function of the refinement and can be extrapolated.
 */
public final class Mesh {
    private record Focus(double centre, double width, double weight) {}

    /** Pins closer than this fraction of the interval count as one. */
    private static final double SAME_PIN = 1e-10;

    private final double[] pins;
    private final List<Focus> focuses;

    private Mesh(double[] pins, List<Focus> focuses) {
        this.pins = pins;
        this.focuses = focuses;
    }

    /** Makes a uniform mesh on {@code low < high}. */
    public static Mesh between(double low, double high) {
        if (!(low < high && Double.isFinite(high - low))) {
            throw new ArithmeticException("a grid's range came out as " + low + " to " + high);
        }
        return new Mesh(new double[] {low, high}, List.of());
    }

    /** Returns this mesh with its nodes drawn to within about {@code width} of a centre. */
    public Mesh denseAround(double centre, double width) {
        return denseAround(centre, width, 1);
    }

    /** Returns this mesh with one more centre, which draws nodes in proportion to its weight. */
    public Mesh denseAround(double centre, double width, double weight) {
        List<Focus> more = new ArrayList<>(focuses);
        more.add(new Focus(centre, width, weight));
        return new Mesh(pins, more);
    }

    /** Returns this mesh with a node on each of the points that lies inside it. */
    public Mesh pinning(double... points) {
        double[] all = pins;
        double low = pins[0];
        double high = pins[pins.length - 1];
        for (double point : points) {
            boolean isNew = point > low && point < high;
            for (double pin : all) {
                isNew &= Math.abs(pin - point) > SAME_PIN * (high - low);
            }
            if (isNew) {
                all = Arrays.copyOf(all, all.length + 1);
                all[all.length - 1] = point;
            }
        }
        double[] sorted = all.clone();
        Arrays.sort(sorted);
        return new Mesh(sorted, focuses);
    }

    /** Returns the mesh's length in u; divided by a step in u, it is a number of intervals. */
    public double stretchedLength() {
        return stretched(pins[pins.length - 1]) - stretched(pins[0]);
    }

    /**
     * Returns the rising nodes of a grid of {@code intervals} cells, each divided into {@code refinement} parts. There
     * is at least one such cell between two pins, even if that makes more than {@code intervals}.
     */
    public double[] nodes(int intervals, int refinement) {
        int last = pins.length - 1;
        int[] places = new int[pins.length];
        double length = stretchedLength();
        for (int pin = 1; pin <= last; pin++) {
            long even = Math.round(intervals * (stretched(pins[pin]) - stretched(pins[0])) / length);
            places[pin] = (int) Math.max(places[pin - 1] + 1, Math.min(even, intervals - (last - pin)));
        }
        double[] nodes = new double[places[last] * refinement + 1];
        nodes[0] = pins[0];
        for (int pin = 1; pin <= last; pin++) {
            fill(nodes, places[pin - 1] * refinement, places[pin] * refinement, pins[pin]);
        }
        return nodes;
    }

    private void fill(double[] nodes, int first, int last, double end) {
        double start = stretched(nodes[first]);
        double step = (stretched(end) - start) / (last - first);
        for (int i = first + 1; i < last; i++) {
            double guess = i - first < 3
                    ? nodes[i - 1] + step / density(nodes[i - 1])
                    : 3 * (nodes[i - 1] - nodes[i - 2]) + nodes[i - 3];
            nodes[i] = unstretched(start + (i - first) * step, guess, nodes[i - 1], end, 1e-5 * step);
        }
        nodes[last] = end;
    }

    /** Solves u(x) = target by Newton's method, kept inside a bracket. The last step squares the miss. */
    private double unstretched(double target, double guess, double from, double to, double miss) {
        double low = from;
        double high = to;
        double x = guess;
        for (int iteration = 0; iteration < 100; iteration++) {
            x = x > low && x < high ? x : 0.5 * (low + high);
            double excess = stretched(x) - target;
            low = excess < 0 ? x : low;
            high = excess < 0 ? high : x;
            x -= excess / density(x);
            if (Math.abs(excess) <= miss) {
                break;
            }
        }
        return x;
    }

    private double stretched(double x) {
        double u = focuses.isEmpty() ? x : 0;
        for (Focus focus : focuses) {
            double z = (x - focus.centre) / focus.width;
            u += focus.weight * Math.copySign(Math.log(Math.abs(z) + Math.sqrt(z * z + 1)), z);
        }
        return u;
    }

    private double density(double x) {
        double density = focuses.isEmpty() ? 1 : 0;
        for (Focus focus : focuses) {
            double distance = x - focus.centre;
            density += focus.weight / Math.sqrt(distance * distance + focus.width * focus.width);
        }
        return density;
    }
}
