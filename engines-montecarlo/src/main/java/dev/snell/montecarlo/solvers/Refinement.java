package dev.snell.montecarlo.solvers;

import dev.snell.api.Parameter;
import dev.snell.api.Request;
import dev.snell.montecarlo.MonteCarloSettings;
import dev.snell.montecarlo.paths.Simulation;
import dev.snell.montecarlo.paths.Subject;
import dev.snell.montecarlo.rules.Sample;
import dev.snell.montecarlo.sampling.Average;
import dev.snell.montecarlo.sampling.Workers;
import java.util.Optional;

/** Spends work where it removes most error, on more paths, more steps or a better rule, until the tolerance is met. */
final class Refinement {
    private static final int DEFAULT_WORK = 800;
    private static final int WORK_FOR_A_TOLERANCE = 10_000;

    /** A bias above this share of the tolerance is cheaper to lower than to make room for with more paths. */
    private static final double BIAS_SHARE = 0.65;

    /** Refinement does not take a fit beyond this much memory. */
    private static final long MOST_FIT_BYTES = 600L << 20;

    private static final int MOST_STEPS = 16_384;
    private static final int MOST_DATES = 1024;

    private final Subject subject;
    private final Request request;
    private final Fitter fitter;
    private final double tolerance;
    private final Workers workers;
    private final long limit;

    /** The rule's bias before the rule was last improved. */
    private double earlierRuleBias = Double.POSITIVE_INFINITY;

    Refinement(Subject subject, Fitter fitter, double tolerance, Workers workers) {
        this.subject = subject;
        this.request = subject.job().request();
        this.fitter = fitter;
        this.tolerance = tolerance;
        this.workers = workers;
        int usual = request.tolerance().isPresent() ? WORK_FOR_A_TOLERANCE : DEFAULT_WORK;
        this.limit = 1_000_000L * request.setting(MonteCarloSettings.WORK_LIMIT).orElse(usual);
    }

    /** Returns the first estimate within the tolerance, or the best that the work limit and the settings allow. */
    Estimate run() {
        Estimate present = new Estimate(subject, fitter, Resolution.first(subject), 0, workers);
        if (isGiven(MonteCarloSettings.PATHS)) {
            return present;
        }
        Estimate best = present;
        long workBefore = 0;
        int attempt = 0;
        while (present.error() > tolerance) {
            double bias = present.ruleBias() + present.stepBias();
            boolean biased = bias > BIAS_SHARE * tolerance && bias > present.noise() / 2;
            Optional<Resolution> finer = biased ? finer(present, workers.work() - workBefore) : Optional.empty();
            if (finer.isPresent()) {
                workBefore = workers.work();
                present = new Estimate(subject, fitter, finer.get(), ++attempt, workers);
            } else {
                Optional<Average> noisiest = present.mostWorthDoubling(limit - workers.work());
                if (noisiest.isEmpty() || (bias > tolerance && present.noise() < bias / 4)) {
                    break;
                }
                workers.aimAt(Math.max(Math.pow(tolerance / present.error(), 2), (double) workers.work() / limit));
                noisiest.get().extendTo(2 * noisiest.get().paths());
            }
            best = present.error() < best.error() ? present : best;
        }
        return best;
    }

    private boolean isGiven(Parameter<Integer> setting) {
        return request.setting(setting).isPresent();
    }

    /** Returns a resolution with less of the larger bias, if one is allowed and the work left can pay for it. */
    private Optional<Resolution> finer(Estimate estimate, long workSoFar) {
        Resolution present = estimate.resolution();
        double affordable = (double) (limit - workers.work()) / Math.max(workSoFar, 1);
        if (affordable < 4) {
            return Optional.empty();
        }
        Optional<Resolution> moreSteps = moreSteps(estimate, affordable);
        boolean ruleCanImprove = estimate.ruleBias() < 0.8 * earlierRuleBias && estimate.ruleBias() > tolerance / 5;
        if (!ruleCanImprove || (moreSteps.isPresent() && estimate.stepBias() > estimate.ruleBias())) {
            return moreSteps;
        }
        earlierRuleBias = estimate.ruleBias();
        int innerPaths = isGiven(MonteCarloSettings.INNER_PATHS) ? present.innerPaths() : 4 * present.innerPaths();
        Resolution better = withinMemory(new Resolution(present.steps(), 4 * present.fitPaths(), innerPaths), present);
        return better.equals(present) ? moreSteps : Optional.of(better);
    }

    private Optional<Resolution> moreSteps(Estimate estimate, double affordable) {
        Resolution present = estimate.resolution();
        boolean american = subject.job().exercise().isContinuous();
        double wanted =
                Math.min(estimate.stepBias() / (0.4 * tolerance), american ? Math.sqrt(affordable) : affordable / 2);
        int factor = wanted >= 4 ? 4 : 2;
        int steps = factor
                * (american
                        ? present.steps()
                        : Math.max(
                                present.steps(),
                                estimate.strategy().simulation().timeline().steps()));
        if (isGiven(MonteCarloSettings.STEPS)
                || steps > (american ? MOST_DATES : MOST_STEPS)
                || estimate.stepBias() < tolerance / 5) {
            return Optional.empty();
        }
        Resolution finer = withinMemory(new Resolution(steps, present.fitPaths(), present.innerPaths()), present);
        return Optional.of(finer).filter(next -> !american || Sample.fits(subject.simulation(steps), next.fitPaths()));
    }

    /** Lowers the fit's paths to what memory allows, but not below those of the present fit. */
    private Resolution withinMemory(Resolution wanted, Resolution present) {
        Simulation simulation = subject.simulation(wanted.steps());
        int paths = (int) Math.min(wanted.fitPaths(), MOST_FIT_BYTES / Sample.bytesPerPath(simulation));
        boolean grows =
                !isGiven(MonteCarloSettings.FIT_PATHS) && paths > present.fitPaths() && Sample.fits(simulation, paths);
        return new Resolution(wanted.steps(), grows ? paths : present.fitPaths(), wanted.innerPaths());
    }
}
