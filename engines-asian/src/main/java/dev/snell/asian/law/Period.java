package dev.snell.asian.law;

import dev.snell.api.BlackScholes;
import dev.snell.api.Curve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A span of time with no observation inside it, over which the rate, the yield and the vol are constant.
 *
 * @param from its start, in years from today
 * @param to its end
 * @param rate the forward rate
 * @param dividendYield the forward yield
 * @param variance the square of the forward vol
 */
public record Period(double from, double to, double rate, double dividendYield, double variance) {
    /** A pillar this close to another date, as a share of the expiry, is that date up to rounding. */
    private static final double SHORTEST = 1e-10;

    /** Cuts the time from today to expiry at the observations and at the pillars of the curves. */
    public static List<Period> split(BlackScholes model, Window window) {
        Curve rate = model.market().rate();
        Curve dividendYield = model.market().dividendYield();
        double expiry = window.expiry();
        double[] ends = Stream.of(
                        window.observationTimes(),
                        rate.times(),
                        dividendYield.times(),
                        model.vol().times())
                .flatMapToDouble(Arrays::stream)
                .filter(time -> time < expiry * (1 - SHORTEST))
                .sorted()
                .toArray();
        List<Period> periods = new ArrayList<>();
        double from = 0;
        for (int i = 0; i <= ends.length; i++) {
            double to = i < ends.length ? ends[i] : expiry;
            double length = to - from;
            if (length > SHORTEST * expiry) {
                periods.add(new Period(
                        from,
                        to,
                        rate.integral(from, to) / length,
                        dividendYield.integral(from, to) / length,
                        model.vol().variance(from, to) / length));
                from = to;
            }
        }
        return periods;
    }

    /** Returns its years. */
    public double length() {
        return to - from;
    }

    /** Returns the rate less the yield. */
    public double carry() {
        return rate - dividendYield;
    }
}
