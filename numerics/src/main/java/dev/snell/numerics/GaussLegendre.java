package dev.snell.numerics;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** A Gauss-Legendre rule on [0, 1]. Making one is slow, so keep it. */
public final class GaussLegendre {
    private final GaussIntegrator rule;

    private GaussLegendre(GaussIntegrator rule) {
        this.rule = rule;
    }

    /** Makes the rule with a number of points. */
    public static GaussLegendre of(int points) {
        return new GaussLegendre(new GaussIntegratorFactory().legendre(points, 0, 1));
    }

    /** Returns the number of points. */
    public int size() {
        return rule.getNumberOfPoints();
    }

    /** Returns a point, in rising order. */
    public double point(int index) {
        return rule.getPoint(index);
    }

    /** Returns a point's weight; the weights add up to 1. */
    public double weight(int index) {
        return rule.getWeight(index);
    }

    /** Returns the integral of a function between two limits. */
    public double integrate(DoubleUnaryOperator function, double from, double to) {
        return (to - from) * rule.integrate(x -> function.applyAsDouble(from + (to - from) * x));
    }
}
