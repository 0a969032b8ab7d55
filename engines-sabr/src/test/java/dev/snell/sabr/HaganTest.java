package dev.snell.sabr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.snell.api.Contract;
import dev.snell.api.Exercise;
import dev.snell.api.Greek;
import dev.snell.api.Market;
import dev.snell.api.Pricer;
import dev.snell.api.Request;
import dev.snell.api.Status;
import dev.snell.api.UnsupportedProblemException;
import dev.snell.api.Valuation;
import dev.snell.api.Vanilla;
import dev.snell.sabr.SabrSettings.Expansion;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class HaganTest {
    private static final Sabr MODEL =
            Sabr.of(Market.spot(100), 2.5).beta(0.5).rho(-0.4).nu(0.6);
    private static final Request HAGAN = Request.defaults().withSolver("sabr-hagan");

    private final Pricer pricer = Pricer.load();

    private static Contract call(double strike, double expiry) {
        return Contract.of(Vanilla.call(strike), Exercise.european(expiry));
    }

    private double vol(double strike, Expansion expansion) {
        return pricer.price(call(strike, 2), MODEL, HAGAN.with(SabrSettings.EXPANSION, expansion))
                .outputs()
                .get("hagan_vol");
    }

    /** The vols are from QuantLib 1.29's sabrVolatility. */
    @ParameterizedTest
    @CsvSource({"60, 0.378227481966187", "100, 0.257975520833333", "150, 0.226520321001539"})
    void theLognormalVolIsQuantLibs(double strike, double expected) {
        assertEquals(expected, vol(strike, Expansion.LOGNORMAL), 1e-13);
    }

    @ParameterizedTest
    @EnumSource
    void theSmileIsSmoothThroughTheMoney(Expansion expansion) {
        double atTheMoney = vol(100, expansion);
        double slope = (vol(100.01, expansion) - vol(99.99, expansion)) / 0.02;
        for (double offset : new double[] {1e-6, -1e-6, 1e-9, -1e-9, 1e-13, -1e-13}) {
            assertEquals(atTheMoney + slope * offset, vol(100 + offset, expansion), 1e-13 * atTheMoney);
        }
    }

    @ParameterizedTest
    @EnumSource
    void itNearsTheExactPriceAtShortExpiries(Expansion expansion) {
        for (double strike : new double[] {92, 100, 108}) {
            double exact = pricer.price(call(strike, 0.1), MODEL, Request.tolerance(2e-5))
                    .price();
            Valuation value = pricer.price(call(strike, 0.1), MODEL, HAGAN.with(SabrSettings.EXPANSION, expansion));
            assertEquals(exact, value.price(), 1e-3);
        }
    }

    @Test
    void itsGreeksNearTheExactOnesAtShortExpiries() {
        Sabr model = Sabr.of(Market.spot(100).rate(0.05).dividendYield(0.01), 2.5)
                .beta(0.5)
                .rho(-0.4)
                .nu(0.6);
        Valuation exact = pricer.price(call(104, 0.1), model, Request.defaults().withGreeks());
        Valuation value = pricer.price(call(104, 0.1), model, HAGAN.withGreeks());
        for (Greek greek : Greek.values()) {
            double expected = exact.greek(greek).orElseThrow();
            assertEquals(expected, value.greek(greek).orElseThrow(), 0.01 * Math.abs(expected), greek.name());
        }
    }

    @Test
    void itSaysThatItsErrorIsUnknown() {
        Valuation value = pricer.price(call(100, 1), MODEL, HAGAN);
        assertEquals(Double.POSITIVE_INFINITY, value.error());
        assertEquals(Status.INEXACT, value.status());
        assertTrue(value.note().contains("approximation"));
    }

    @Test
    void itDeclinesANegativeVol() {
        UnsupportedProblemException failure = assertThrows(
                UnsupportedProblemException.class,
                () -> pricer.price(call(100, 10), MODEL.rho(-0.99).nu(2), HAGAN));
        assertTrue(failure.getMessage().contains("negative vol"), failure::getMessage);
    }
}
