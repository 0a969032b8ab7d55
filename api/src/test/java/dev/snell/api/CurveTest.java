package dev.snell.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

class CurveTest {
    private static final Curve CURVE = Curve.of(new double[] {1, 3}, new double[] {0.2, 0.4});

    @Test
    void forwardsAreConstantBetweenPillarsAndQuotesOutside() {
        assertEquals(0.1, CURVE.integral(0, 0.5), 1e-15);
        assertEquals(0.5 * 0.25, CURVE.integral(2, 2.25), 1e-15);
        assertEquals(0.4 * 5, CURVE.integral(0, 5), 1e-15);
        assertEquals((0.16 * 3 - 0.04) / 2, CURVE.variance(1, 2), 1e-15);
    }

    @Test
    void aCurveIsNeverFlattenedByAccident() {
        assertThrows(IllegalStateException.class, CURVE::level);
    }

    @Test
    void dividendsAreSortedMergedAndStartAfterToday() {
        Dividends dividends = Dividends.of(new double[] {0.7, -0.1, 0.2, 0.7, 0}, new double[] {1, 5, 2, 3, 5});
        assertArrayEquals(new double[] {0.2, 0.7}, dividends.times());
        assertArrayEquals(new double[] {2, 4}, dividends.amounts());
        assertArrayEquals(new double[] {2}, dividends.until(0.2).amounts());
    }
}
