package dev.snell.numerics.random;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.snell.numerics.Normal;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RandomNumbersTest {
    @Test
    void splitMixIsTheJdksSequenceAtAnyPosition() {
        SplittableRandom inOrder = new SplittableRandom(42);
        double[] expected = DoubleStream.generate(inOrder::nextDouble).limit(20).toArray();
        double[] uniforms = new double[3];
        SplitMix.uniforms(42, 10, new int[] {7, 0, 3}, uniforms, 3);
        assertArrayEquals(new double[] {expected[17], expected[10], expected[13]}, uniforms, 1e-15);
    }

    @Test
    void inverseNormalHoldsInTheCentreAndInBothTails() {
        double[] probabilities = DoubleStream.concat(
                        IntStream.range(1, 1000).mapToDouble(i -> i / 1000.0),
                        IntStream.rangeClosed(1, 53)
                                .boxed()
                                .flatMapToDouble(k -> DoubleStream.of(Math.pow(2, -k), 1 - Math.pow(2, -k))))
                .toArray();
        double[] quantiles = new double[probabilities.length];
        InverseNormal.quantiles(probabilities, quantiles, probabilities.length);
        for (int i = 0; i < probabilities.length; i++) {
            double exact = Normal.quantile(probabilities[i]);
            assertEquals(exact, quantiles[i], 1.2e-9 * Math.abs(exact) + 1e-15);
        }
    }

    @Test
    void scramblingKeepsOnePointInEachSquare() {
        double[] across = new double[256];
        double[] up = new double[256];
        ScrambledSobol.coordinates(5, 0, 256, across, 256);
        ScrambledSobol.coordinates(5, 1, 256, up, 256);
        assertEquals(
                256,
                IntStream.range(0, 256)
                        .map(i -> 16 * (int) (16 * across[i]) + (int) (16 * up[i]))
                        .distinct()
                        .count());
        for (int dimension = 0; dimension < ScrambledSobol.DIMENSIONS; dimension++) {
            ScrambledSobol.coordinates(5, dimension, 0, up, 256);
            assertEquals(
                    256,
                    Arrays.stream(up).mapToInt(u -> (int) (256 * u)).distinct().count());
        }
    }

    @Test
    void scramblingGivesOwensRateOnASmoothIntegrand() {
        int points = 1024;
        int keys = 400;
        double[] coordinates = new double[points];
        double squares = 0;
        for (int key = 0; key < keys; key++) {
            ScrambledSobol.coordinates(key, 3, 0, coordinates, points);
            squares += Math.pow(Arrays.stream(coordinates).average().orElseThrow() - 0.5, 2);
        }
        double stratified = Math.sqrt(1.0 / 12) * Math.pow(points, -1.5);
        assertEquals(1, Math.sqrt(squares / keys) / stratified, 0.5);
    }

    @Test
    void bridgeHasTheCovarianceOfBrownianMotion() {
        double[] times = {0, 0.1, 0.15, 0.7, 1, 2.5};
        BrownianBridge bridge = new BrownianBridge(times);
        int size = bridge.stages();
        double[][] motion = new double[times.length][size];
        for (int stage = 0; stage < size; stage++) {
            double[] unit = new double[size];
            unit[stage] = 1;
            bridge.build(stage, unit, motion, size);
        }
        for (int j = 0; j < times.length; j++) {
            for (int k = 0; k <= j; k++) {
                double[] later = motion[j];
                double[] earlier = motion[k];
                assertEquals(
                        times[k],
                        IntStream.range(0, size)
                                .mapToDouble(i -> later[i] * earlier[i])
                                .sum(),
                        1e-14);
            }
        }
    }
}
