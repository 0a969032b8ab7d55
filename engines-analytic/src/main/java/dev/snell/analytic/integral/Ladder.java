package dev.snell.analytic.integral;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** The rungs from coarse to fine. Each is made when first needed, since the finest take a while and are rarely used. */
final class Ladder {
    /**
     * The weights of three signs of a price's error. They were chosen on random contracts, so that the sum covers the
     * error about 996 times in 1,000.
     *
     * @param change of the price's change from the rung below, plus a little of the change before that
     * @param boundary of {@link BlockPrice#boundaryEffect}
     * @param quadrature of {@link BlockPrice#lastCoefficients}
     */
    record ErrorWeights(double change, double boundary, double quadrature) {}

    private record Shape(int nodes, int root, int equationPoints, int pricePoints, ErrorWeights errorWeights) {}

    /** The first rung that is fine enough for Greeks. */
    static final int FOR_GREEKS = 4;

    /** The first rung that is fine enough for a boundary that the caller will see. */
    static final int FOR_BOUNDARY = 7;

    /** Finer rungs take the cube root of time, which better resolves the logarithm in the boundary's start. */
    private static final List<Shape> SHAPES = List.of(
            new Shape(2, 2, 2, 0, new ErrorWeights(0, 1, 1)),
            new Shape(3, 2, 3, 8, new ErrorWeights(0, 1, 1)),
            new Shape(4, 2, 5, 12, new ErrorWeights(0.3, 0.2, 2)),
            new Shape(6, 2, 7, 18, new ErrorWeights(0.5, 0.06, 0.5)),
            new Shape(8, 3, 9, 28, new ErrorWeights(0.8, 0.03, 0.2)),
            new Shape(11, 3, 12, 40, new ErrorWeights(0.3, 0.008, 0.2)),
            new Shape(16, 3, 17, 60, new ErrorWeights(0.3, 0.002, 0.05)),
            new Shape(23, 3, 24, 90, new ErrorWeights(0.25, 0.001, 0.02)),
            new Shape(32, 3, 34, 128, new ErrorWeights(0.3, 3e-4, 0.01)),
            new Shape(45, 3, 48, 180, new ErrorWeights(0.25, 2e-4, 0.01)),
            new Shape(64, 3, 68, 256, new ErrorWeights(0.2, 1e-4, 0.01)),
            new Shape(90, 3, 96, 360, new ErrorWeights(0.2, 2e-5, 0.01)));

    static final int HEIGHT = SHAPES.size();

    private final Map<Integer, Rung> rungs = new ConcurrentHashMap<>();
    private final Map<Integer, double[][]> transfers = new ConcurrentHashMap<>();

    static ErrorWeights errorWeights(int level) {
        return SHAPES.get(level).errorWeights();
    }

    Rung rung(int level) {
        return rungs.computeIfAbsent(level, k -> {
            Shape shape = SHAPES.get(k);
            return new Rung(shape.nodes(), shape.root(), shape.equationPoints(), shape.pricePoints());
        });
    }

    /** Returns, for each node of a rung, its weights in the nodes of the rung below. */
    double[][] fromBelow(int level) {
        return transfers.computeIfAbsent(
                level,
                k -> IntStream.range(0, rung(k).nodes())
                        .mapToObj(node -> rung(k - 1).interpolation(rung(k).timeLeft(node)))
                        .toArray(double[][]::new));
    }
}
