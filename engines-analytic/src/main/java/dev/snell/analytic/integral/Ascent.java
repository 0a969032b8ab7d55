package dev.snell.analytic.integral;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Nested iteration: each put climbs the ladder, one Newton step a rung, until its error is within its tolerance.
 *
 * <p>Newton's method converges quadratically, so from the boundary of the rung below one step is as good as many. Only
 * a put whose step was large takes more before it goes on.
 */
final class Ascent {
    /** A step beyond this share of today's depth leaves too much undone. */
    private static final double LARGE_STEP = 0.1;

    /** The same on the lowest rung, which only improves the first guess. */
    private static final double LARGE_FIRST_STEP = 0.25;

    /** The error is an estimate. Going on until it is this far within the tolerance keeps its rare misses harmless. */
    private static final double MARGIN = 3;

    private Ascent() {}

    static void run(Ladder ladder, List<Climb> climbs) {
        List<Climb> open = climbs;
        for (int level = 0; level < Ladder.HEIGHT && !open.isEmpty(); level++) {
            Stage stage = new Stage(ladder, level, open.size());
            if (level == 0) {
                stage.repeat(open);
            } else {
                stage.raise(open);
            }
            open = keep(open, climb -> !isFinished(climb));
            List<Climb> moving = keep(open, Ascent::tookLargeStep);
            // A coarse rung may have no solution at all for a hard put, so it gets few tries.
            for (int repeat = 0; repeat < 2 + 2 * level && !moving.isEmpty(); repeat++) {
                stage.repeat(moving);
                moving = keep(moving, Ascent::tookLargeStep);
            }
        }
    }

    /** Takes two more steps where each climb stands, which solves its rung's equations to rounding. */
    static void polish(Ladder ladder, List<Climb> climbs) {
        climbs.stream().collect(Collectors.groupingBy(climb -> climb.level)).forEach((level, onRung) -> {
            Stage stage = new Stage(ladder, level, onRung.size());
            stage.repeat(onRung);
            stage.repeat(onRung);
        });
    }

    private static boolean isFinished(Climb climb) {
        double goal = Math.max(climb.tolerance / MARGIN, 1.25 * Stage.ROUNDING);
        return climb.error <= goal && climb.level >= climb.lowestLevel;
    }

    private static boolean tookLargeStep(Climb climb) {
        return climb.lastStep > (climb.level == 0 ? LARGE_FIRST_STEP : LARGE_STEP) * climb.depthToday();
    }

    private static List<Climb> keep(List<Climb> climbs, Predicate<Climb> test) {
        List<Climb> kept = new ArrayList<>();
        for (Climb climb : climbs) {
            if (test.test(climb)) {
                kept.add(climb);
            }
        }
        return kept;
    }
}
