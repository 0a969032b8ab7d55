package dev.snell.api;

import java.util.Arrays;

/**
 * Follows a barrier along paths. Between two steps on the safe side, the logarithm of the spot is a Brownian bridge,
 * which touches the level b with probability exp(−2 (x₀ − b)(x₁ − b) / variance).
 */
record BarrierFollower(Barrier barrier, Exercise exercise) implements PathPayoff.Follower {
    /** State: 1 once the level was hit, else 0. */
    private static final int HIT = 0;

    /** State: what a knock-out paid at the hit, in today's money. */
    private static final int PAID = 1;

    @Override
    public int variables() {
        return 2;
    }

    @Override
    public int features() {
        return 1;
    }

    @Override
    public void features(Paths paths, double[][] features) {
        System.arraycopy(paths.state(HIT), 0, features[0], 0, paths.count());
    }

    @Override
    public double[] observationTimes() {
        return Schedules.equalIntervals(
                exercise.expiry(), barrier.observations().orElse(0));
    }

    @Override
    public boolean isContinuous() {
        return barrier.observations().isEmpty();
    }

    @Override
    public void start(Paths paths) {
        boolean hit = barrier.isHitAt(paths.spots()[0]);
        Arrays.fill(paths.state(HIT), 0, paths.count(), hit ? 1 : 0);
        Arrays.fill(paths.state(PAID), 0, paths.count(), hit ? barrier.rebate() : 0);
    }

    @Override
    public void observe(Paths paths) {
        if (isContinuous()) {
            watchBridge(paths);
        } else if (paths.observation().isPresent()) {
            double[] hit = paths.state(HIT);
            double[] spots = paths.spots();
            for (int i = 0; i < paths.count(); i++) {
                if (hit[i] == 0 && barrier.isHitAt(spots[i])) {
                    knock(paths, i, spots[i]);
                }
            }
        }
    }

    private void watchBridge(Paths paths) {
        double logLevel = Math.log(barrier.level());
        double[] hit = paths.state(HIT);
        double[] before = paths.previousLogSpots();
        double[] after = paths.logSpots();
        double[] variances = paths.logVariances();
        double[] uniforms = paths.uniforms();
        for (int i = 0; i < paths.count(); i++) {
            double distances = 2 * (before[i] - logLevel) * (after[i] - logLevel);
            // Beyond 40 variances the probability is below any uniform number.
            boolean near = hit[i] == 0 && distances <= 40 * variances[i];
            if (near && (distances <= 0 || uniforms[i] < Math.exp(-distances / variances[i]))) {
                knock(paths, i, barrier.level());
            }
        }
    }

    private void knock(Paths paths, int path, double spot) {
        double exercised = exercise.isContinuous() ? barrier.underlying().value(spot) : 0;
        paths.state(HIT)[path] = 1;
        paths.state(PAID)[path] = Math.max(barrier.rebate(), exercised) * paths.discounts()[path];
    }

    @Override
    public void values(Paths paths, double[] values) {
        int count = paths.count();
        double[] hit = paths.state(HIT);
        barrier.underlying().values(paths.spots(), values, count);
        if (barrier.type().isOut()) {
            // What was paid is carried at the numeraire, so that it is worth the same whenever the path is stopped.
            double[] paid = paths.state(PAID);
            double[] discounts = paths.discounts();
            for (int i = 0; i < count; i++) {
                values[i] = (1 - hit[i]) * values[i] + paid[i] / discounts[i];
            }
        } else {
            double unhit = paths.time() >= exercise.expiry() ? barrier.rebate() : 0;
            for (int i = 0; i < count; i++) {
                values[i] = hit[i] * values[i] + (1 - hit[i]) * unhit;
            }
        }
    }
}
