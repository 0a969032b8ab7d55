package dev.snell.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;

class NormalTest {
    @Test
    void cdfKeepsItsRelativePrecisionFarIntoTheTail() {
        for (double x = -37; x < 8; x += 0.173) {
            double expected = 0.5 * Erf.erfc(-x / Math.sqrt(2));
            assertEquals(1, Normal.cdf(x) / expected, 1e-12, "at " + x);
        }
        assertEquals(0, Normal.cdf(Double.NEGATIVE_INFINITY));
        assertEquals(1, Normal.cdf(Double.POSITIVE_INFINITY));
    }

    @Test
    void quantileInvertsTheCdf() {
        for (double x = -37; x < 4; x += 0.173) {
            assertEquals(x, Normal.quantile(Normal.cdf(x)), 1e-11);
        }
    }

    @Test
    void blackMatchesQuadratureOfThePayoff() {
        double deviation = 0.3;
        double exercisedFrom = Math.log(110.0 / 100) / deviation + deviation / 2;
        DoubleUnaryOperator call =
                z -> (100 * Math.exp(deviation * z - deviation * deviation / 2) - 110) * Normal.density(z);
        double expected = GaussLegendre.of(60).integrate(call, exercisedFrom, 10);
        assertEquals(expected, Black.price(1, 100, 110, deviation), 1e-11);
        assertEquals(expected + 10, Black.price(-1, 100, 110, deviation), 1e-11);
    }
}
