package dev.snell.analytic.integral;

import java.util.List;

/** Takes climbs one Newton step further on one rung, a block at a time, and prices them there. */
final class Stage {
    /** The error that the arrays' normal distribution and exponential leave in any price. */
    static final double ROUNDING = 4e-13;

    private static final int FIRST_FINE_LEVEL = 6;

    private final Ladder ladder;
    private final int level;
    private final Rung rung;
    private final int capacity;
    private final Block block;
    private final BoundaryEquation equation;
    private final BlockPrice prices;

    Stage(Ladder ladder, int level, int climbs) {
        this.ladder = ladder;
        this.level = level;
        this.rung = ladder.rung(level);
        // Long arrays vectorise best, but the Jacobian should stay in the cache.
        this.capacity = Math.min(climbs, Math.max(64, Math.min(512, 65_536 / (rung.nodes() * rung.nodes()))));
        this.block = new Block(rung.nodes(), capacity);
        this.equation = new BoundaryEquation(rung, block);
        this.prices = new BlockPrice(rung, block);
    }

    /** Moves climbs up from the rung below, and estimates their errors from the change. */
    void raise(List<Climb> climbs) {
        double[][] transfer = ladder.fromBelow(level);
        double[][] below = block.arrays(transfer[0].length);
        for (int from = 0; from < climbs.size(); from += capacity) {
            List<Climb> some = climbs.subList(from, Math.min(from + capacity, climbs.size()));
            block.load(some, below);
            for (int node = 0; node < rung.nodes(); node++) {
                Lanes.combine(transfer[node], below, block.depths[node], block.count);
            }
            stepAndPrice(some, true);
        }
    }

    /** Takes another step with climbs whose depths are already at this rung's nodes. Their errors stay as they are. */
    void repeat(List<Climb> climbs) {
        for (int from = 0; from < climbs.size(); from += capacity) {
            List<Climb> some = climbs.subList(from, Math.min(from + capacity, climbs.size()));
            block.load(some, block.depths);
            stepAndPrice(some, false);
        }
    }

    private void stepAndPrice(List<Climb> climbs, boolean raised) {
        equation.step();
        if (level > 0) {
            prices.evaluate();
        }
        for (int i = 0; i < block.count; i++) {
            Climb climb = climbs.get(i);
            store(climb, i);
            if (level > 0) {
                price(climb, i, raised);
            }
        }
    }

    private void price(Climb climb, int lane, boolean raised) {
        boolean adaptive = climb.hasSettled() || hasThinLayer(climb);
        double formula = adaptive ? AdaptivePrice.exact(climb, rung).price() : prices.price[lane];
        if (raised) {
            double change = level == 1 ? 0 : Math.abs(formula - climb.formula);
            if (isSurelyExercised(climb)) {
                climb.error = Math.ulp(1.0);
            } else {
                climb.error = climb.hasSettled() ? settledError(climb, change) : weightedError(climb, change, lane);
            }
            climb.lastChange = change;
        }
        climb.formula = formula;
    }

    /**
     * Tells whether the spot is so near the boundary that the integrand rises before the fixed rule's first points. On
     * the coarse rungs the Legendre coefficients cover what that costs; on the fine ones it would pass unseen.
     */
    private boolean hasThinLayer(Climb climb) {
        int points = rung.pricePoints().length;
        return level >= FIRST_FINE_LEVEL && Math.abs(climb.logDistanceToday()) * points * points < 60 * climb.put.vol();
    }

    /** Tells whether the spot is further inside the exercise region than the boundary can still move. */
    private boolean isSurelyExercised(Climb climb) {
        return -climb.logDistanceToday() > 3 * climb.lastStep + 0.1 * climb.depthToday() / (level * level);
    }

    private void store(Climb climb, int lane) {
        double[] depths = new double[rung.nodes()];
        double largest = 0;
        for (int node = 0; node < depths.length; node++) {
            depths[node] = block.depths[node][lane];
            largest = Math.max(largest, Math.abs(block.steps[node][lane]));
        }
        climb.level = level;
        climb.depths = depths;
        climb.lastStep = largest;
    }

    private double weightedError(Climb climb, double change, int lane) {
        Ladder.ErrorWeights weights = Ladder.errorWeights(level);
        double unresolved = Math.abs(prices.lastCoefficients[0][lane]) + Math.abs(prices.lastCoefficients[1][lane]);
        // A yield above the rate puts a sharp bend in the boundary, where it nears r/q, which interpolation resolves
        // late.
        double bend = climb.logStart < 0 ? 3 : 1;
        // After a relatively large Newton step much is still undone.
        double relativeStep = climb.lastStep / climb.depthToday();
        return weights.change() * (change + 0.06 * climb.lastChange)
                + (bend * weights.boundary() + relativeStep * Math.min(1, 10 * relativeStep))
                        * prices.boundaryEffect[lane]
                + weights.quadrature() * unresolved
                + ROUNDING;
    }

    /** Two changes are looked at, since one may be small by chance; the first that is a change is on level 2. */
    private double settledError(Climb climb, double change) {
        return level < 3 ? Double.POSITIVE_INFINITY : Math.max(change, 0.5 * climb.lastChange) + ROUNDING;
    }
}
