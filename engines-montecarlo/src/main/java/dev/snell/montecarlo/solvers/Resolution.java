package dev.snell.montecarlo.solvers;

import dev.snell.api.Request;
import dev.snell.montecarlo.MonteCarloSettings;
import dev.snell.montecarlo.paths.Subject;
import dev.snell.montecarlo.rules.Sample;

/** The choices that bias a simulated price, as opposed to the numbers of paths that only make it noisy. */
record Resolution(int steps, int fitPaths, int innerPaths) {
    private static final int AMERICAN_STEPS = 32;
    private static final int INEXACT_STEPS = 16;
    private static final int BRIDGED_STEPS = 4;
    private static final int MOST_FIRST_STEPS = 1024;
    private static final double VARIANCE_PER_STEP = 0.1;
    private static final int FIT_PATHS = 1 << 15;
    private static final int FEWEST_FIT_PATHS = 1 << 11;
    private static final int INNER_PATHS = 512;

    /** A first fit takes no more memory than this, unless the request asks for more. */
    private static final long FIRST_FIT_BYTES = 100L << 20;

    /** Halving a step shows its bias only once the step is short beside the vol. */
    private static int stepsForSpread(Subject subject) {
        double steps = subject.dynamics().isExact() ? 1 : Math.pow(subject.spread(), 2) / VARIANCE_PER_STEP;
        return (int) Math.ceil(Math.min(steps, MOST_FIRST_STEPS));
    }

    /** Returns what the request gives, and a modest start for the rest. */
    static Resolution first(Subject subject) {
        Request request = subject.job().request();
        int steps;
        if (subject.job().exercise().isContinuous()) {
            // The gain from more dates is measured against fewer, so there must be dates to leave out.
            steps = Math.max(
                    request.setting(MonteCarloSettings.STEPS).orElse(AMERICAN_STEPS), 2 * subject.stops().length);
        } else {
            int wanted = subject.dynamics().isExact() ? BRIDGED_STEPS : INEXACT_STEPS;
            boolean enough = !subject.hasStepBias() || subject.stops().length >= wanted / 2;
            steps = request.setting(MonteCarloSettings.STEPS)
                    .orElse(Math.max(enough ? 1 : wanted, stepsForSpread(subject)));
        }
        long affordable = FIRST_FIT_BYTES / Sample.bytesPerPath(subject.simulation(steps));
        int usual = subject.simulation(1).features() == 1 ? FIT_PATHS : 2 * FIT_PATHS;
        return new Resolution(
                steps,
                request.setting(MonteCarloSettings.FIT_PATHS)
                        .orElse((int) Math.max(FEWEST_FIT_PATHS, Math.min(usual, affordable))),
                request.setting(MonteCarloSettings.INNER_PATHS).orElse(INNER_PATHS));
    }
}
