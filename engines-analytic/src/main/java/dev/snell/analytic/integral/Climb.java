package dev.snell.analytic.integral;

/** One put on its way up the {@link Ladder}: its boundary and price on the highest rung so far. */
final class Climb {
    final UnitPut put;
    final UnitPut untilHorizon;

    /** ln X. */
    final double logStart;

    /** ln(S/X). */
    final double logDistance;

    final double perpetualDepth;
    final double tolerance;

    /** The lowest rung on which it may stop. */
    final int lowestLevel;

    int level;
    double[] depths;

    /** The largest change of a depth in the last Newton step. */
    double lastStep;

    /** The integral formula's value, which in the exercise region only approximates the payoff. */
    double formula;

    /** How much that value changed from the rung below. */
    double lastChange;

    double error = Double.POSITIVE_INFINITY;

    /** Starts from a guess at the nodes of the lowest rung. */
    Climb(UnitPut put, double tolerance, int lowestLevel, Rung lowest) {
        this.put = put;
        this.untilHorizon = put.untilHorizon();
        this.logStart = put.start() == 1 ? 0 : Math.log(put.start());
        this.logDistance = Math.log(put.spot()) - logStart;
        this.perpetualDepth = put.perpetualDepth();
        this.tolerance = tolerance;
        this.lowestLevel = lowestLevel;
        this.depths = new double[lowest.nodes()];
        for (int node = 0; node < depths.length; node++) {
            depths[node] = untilHorizon.guess(lowest.timeLeft(node), logStart, perpetualDepth);
        }
    }

    /** Tells whether the boundary was solved only up to a horizon before today. */
    boolean hasSettled() {
        return untilHorizon.vol() != put.vol();
    }

    /** Returns the depth at a time left, on the rung that the climb has reached. */
    double depth(Rung rung, double timeLeft) {
        return Math.max(0, rung.depth(depths, hasSettled() ? Math.min(timeLeft / put.horizon(), 1) : timeLeft));
    }

    double depthToday() {
        return depths[depths.length - 1];
    }

    /** Returns ln(S/B) today, which is at most 0 where the put is exercised at once. */
    double logDistanceToday() {
        return logDistance + depthToday();
    }

    boolean isExercised() {
        return logDistanceToday() <= 0;
    }

    double price() {
        double payoff = 1 - put.spot();
        return isExercised() ? payoff : Math.max(formula, Math.max(payoff, 0));
    }
}
