package dev.snell.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class GaussLegendreTest {
    @Test
    void integratesItsHighestPowerExactly() {
        for (int size : new int[] {1, 2, 3, 8, 33, 360}) {
            int power = 2 * size - 1;
            double integral = GaussLegendre.of(size).integrate(x -> Math.pow(x, power), 0, 1);
            assertEquals(1, integral * (power + 1), 1e-12, size + " points");
        }
    }
}
