package dev.snell.analytic.integral;

import dev.snell.numerics.GaussLegendre;
import dev.snell.numerics.Normal;
import java.util.stream.DoubleStream;

/**
 * One put's price, delta and gamma from its boundary, by adaptive quadrature of the formula in {@link BlockPrice}.
 *
 * <p>It serves where a fixed rule cannot: gamma's integrand peaks ever more sharply as the spot nears the boundary, and
 * with little vol the price's integrand steps up where the forward crosses the boundary.
 */
final class AdaptivePrice {
    /** The error aimed at in each panel. */
    private static final double PANEL_ERROR = 1e-14;

    private static final GaussLegendre RULE = GaussLegendre.of(10);
    private static final int MOST_HALVINGS = 12;
    private static final double SHORTEST_TIME = 1e-24;

    private final Climb climb;
    private final UnitPut put;
    private final Rung rung;
    private final double panelError;

    private AdaptivePrice(Climb climb, Rung rung, double panelError) {
        this.climb = climb;
        this.put = climb.put;
        this.rung = rung;
        this.panelError = panelError;
    }

    /** Returns the formula's value to rounding. It is not set to the payoff in the exercise region. */
    static UnitValue exact(Climb climb, Rung rung) {
        return new AdaptivePrice(climb, rung, PANEL_ERROR).integrate();
    }

    /** Returns the formula's value closely enough for delta and gamma. */
    static UnitValue forGreeks(Climb climb, Rung rung) {
        return new AdaptivePrice(climb, rung, 1e-8 * Math.min(1, climb.put.vol())).integrate();
    }

    private UnitValue integrate() {
        double[] angles = breakTimes()
                .filter(time -> time >= 0 && time <= 1)
                .map(time -> Math.asin(Math.sqrt(time)))
                .sorted()
                .distinct()
                .toArray();
        UnitValue sum = UnitValue.european(put);
        for (int k = 1; k < angles.length; k++) {
            sum = sum.plus(1, refined(angles[k - 1], angles[k], panel(angles[k - 1], angles[k]), 0));
        }
        return sum;
    }

    /** Returns times around each place where the integrand may change too fast for the adaptive rule to notice. */
    private DoubleStream breakTimes() {
        DoubleStream.Builder times = DoubleStream.builder().add(0).add(1).add(1 - put.horizon());
        double distance = Math.abs(climb.logDistanceToday());
        double diffusionTime = Math.pow(distance / put.vol(), 2);
        double firstContact = Math.max(Math.min(diffusionTime, distance / Math.abs(put.drift())) / 16, SHORTEST_TIME);
        for (double time = 0.125; time > firstContact / 8; time /= 8) {
            times.add(time);
        }
        if (put.horizon() < 1) {
            double crossing = distance / Math.abs(put.drift());
            double width = put.vol() * Math.sqrt(crossing) / Math.abs(put.drift());
            DoubleStream.of(-9, -3, 0, 3, 9).forEach(widths -> times.add(crossing + widths * width));
        }
        return times.build();
    }

    private UnitValue refined(double from, double to, UnitValue whole, int halvings) {
        double middle = 0.5 * (from + to);
        UnitValue left = panel(from, middle);
        UnitValue right = panel(middle, to);
        UnitValue halves = left.plus(1, right);
        if (halvings == MOST_HALVINGS || !(Math.abs(halves.price() - whole.price()) > panelError)) {
            return halves;
        }
        return refined(from, middle, left, halvings + 1).plus(1, refined(middle, to, right, halvings + 1));
    }

    /** Integrates over an angle θ, with t = sin²θ. */
    private UnitValue panel(double from, double to) {
        UnitValue sum = UnitValue.ZERO;
        for (int j = 0; j < RULE.size(); j++) {
            double angle = from + (to - from) * RULE.point(j);
            double sine = Math.sin(angle);
            double cosine = Math.cos(angle);
            sum = sum.plus(2 * sine * cosine * (to - from) * RULE.weight(j), integrand(sine, cosine * cosine));
        }
        return sum;
    }

    private UnitValue integrand(double rootTime, double timeLeft) {
        double time = rootTime * rootTime;
        double depth = climb.depth(rung, timeLeft);
        double deviation = put.vol() * rootTime;
        double dMinus = (climb.logDistance + depth + put.drift() * time) / deviation;
        double dPlus = dMinus + deviation;
        double carry = Math.exp(-put.yield() * time);
        double yieldForgone = put.yield() * carry * Normal.cdf(-dPlus);
        double interest = put.rate() * Math.exp(-put.rate() * time) * Normal.cdf(-dMinus);
        double density = carry * Normal.density(dPlus) / deviation;
        // r/B − q, in a form that keeps its digits when B is near r/q.
        double interestOnStart = Math.max(put.rate(), put.yield());
        double netRate = interestOnStart * Math.expm1(depth) + (interestOnStart - put.yield());
        return new UnitValue(
                interest - put.spot() * yieldForgone,
                -yieldForgone - netRate * density,
                density * (put.yield() + netRate * dPlus / deviation) / put.spot());
    }
}
