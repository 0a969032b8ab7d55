package dev.snell.numerics.grid;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GridToolsTest {
    private static final Mesh MESH =
            Mesh.between(-2, 3).denseAround(0, 0.2).denseAround(1, 0.05, 0.5).pinning(0.1, 1, 7);

    @Test
    void meshesAreNestedAndHoldTheirPins() {
        double[] coarse = MESH.nodes(20, 1);
        double[] fine = MESH.nodes(20, 4);
        assertEquals(21, coarse.length);
        for (int i = 0; i < coarse.length; i++) {
            assertEquals(coarse[i], fine[4 * i], 1e-9);
        }
        assertTrue(IntStream.range(1, fine.length).allMatch(i -> fine[i] > fine[i - 1]));
        assertTrue(Arrays.binarySearch(fine, 0.1) > 0 && Arrays.binarySearch(fine, 1) > 0);
    }

    @Test
    void stepsLandOnTheDates() {
        TimeSteps steps = TimeSteps.graded(2, 0.7, 0.1, 0.7, 5);
        assertArrayEquals(new double[] {0, 0.1, 0.7, 2}, steps.dates());
        assertEquals(38, steps.timesInAll(37).length);
        for (double date : steps.dates()) {
            assertTrue(Arrays.binarySearch(steps.times(5, 2), date) >= 0);
        }
    }

    @Test
    void interpolationIsExactForACubic() {
        double[] nodes = MESH.nodes(20, 1);
        Interpolant cube =
                Interpolant.of(nodes, Arrays.stream(nodes).map(x -> x * x * x).toArray());
        assertEquals(0.125, cube.value(0.5), 1e-12);
        assertEquals(0.75, cube.read(0.5).slope(), 1e-11);
        assertEquals(3, cube.read(0.5).curvature(), 1e-10);
    }

    @Test
    void obstacleSolvesAreComplementaryForAnyShape() {
        SplittableRandom random = new SplittableRandom(1);
        double[] nodes = MESH.nodes(60, 1);
        Tridiagonal operator = new Tridiagonal(nodes.length);
        for (int i = 1; i < nodes.length - 1; i++) {
            operator.setEquation(i, nodes, 0.1, 0.3, 0.05);
        }
        ImplicitSystem system = new ImplicitSystem(nodes.length);
        system.set(operator, 0.2);
        for (int trial = 0; trial < 200; trial++) {
            double frequency = random.nextDouble(-4, 4);
            double[] floor =
                    Arrays.stream(nodes).map(x -> Math.sin(frequency * x)).toArray();
            double[] ceiling = Arrays.stream(floor).map(x -> x + 0.5).toArray();
            Obstacles obstacles = trial % 2 == 0 ? Obstacles.above(floor) : Obstacles.between(floor, ceiling);
            double[] rightSide = random.doubles(nodes.length, -1, 1).toArray();
            double[] values = new double[nodes.length];
            double[] product = new double[nodes.length];
            system.solve(rightSide, obstacles, values);
            operator.explicitStep(-0.2, values, product);
            for (int i = 0; i < nodes.length; i++) {
                double pressure = Math.max(product[i] - rightSide[i], values[i] - obstacles.ceilingAt(i));
                assertEquals(0, Math.min(pressure, values[i] - floor[i]), 1e-10);
            }
        }
    }

    /** The put with spot and strike 100, rate 0.1, vol 0.3 and one year is worth 8.3376851. */
    @Test
    void thePartsPriceAnAmericanPut() {
        Refinement.Estimate put = Refinement.until(1e-4, 256, refinement -> americanPut(1, refinement));
        assertTrue(put.error() <= 1e-4);
        assertEquals(8.3376851, put.price(), put.error());
    }

    /** A long put's boundary nears the perpetual one, 2 r K / (2 r + σ²). */
    @Test
    void contactEndsAtTheFreeBoundary() {
        assertEquals(100 * 0.2 / 0.29, americanPut(100, 32)[1], 0.02);
    }

    private static double[] americanPut(double expiry, int refinement) {
        double[] nodes = Mesh.between(-2, 6).denseAround(0, 0.2).pinning(0).nodes(20, refinement);
        double[] floor = Arrays.stream(nodes)
                .map(x -> Math.max(100 - 100 * Math.exp(x), 0))
                .toArray();
        Tridiagonal operator = new Tridiagonal(nodes.length);
        for (int i = 1; i < nodes.length - 1; i++) {
            operator.setEquation(i, nodes, 0.045, 0.1 - 0.045, 0.1);
        }
        double[] values = floor.clone();
        double[] times = TimeSteps.graded(expiry).times(4, refinement);
        TrBdf2 stepper = new TrBdf2(nodes.length);
        for (int step = times.length - 1; step > 0; step--) {
            stepper.step(operator, times[step] - times[step - 1], Obstacles.above(floor), values);
        }
        double boundary =
                100 * Math.exp(Contact.find(nodes, values, floor).get(0).upper());
        return new double[] {Interpolant.of(nodes, values).value(0), boundary};
    }
}
