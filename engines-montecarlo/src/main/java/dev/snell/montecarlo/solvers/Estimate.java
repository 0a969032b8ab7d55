package dev.snell.montecarlo.solvers;

import dev.snell.api.Job;
import dev.snell.api.Valuation;
import dev.snell.montecarlo.MonteCarloSettings;
import dev.snell.montecarlo.paths.Simulation;
import dev.snell.montecarlo.paths.Subject;
import dev.snell.montecarlo.rules.DualSampler;
import dev.snell.montecarlo.rules.Policy;
import dev.snell.montecarlo.sampling.Average;
import dev.snell.montecarlo.sampling.Sampler;
import dev.snell.montecarlo.sampling.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The price at one {@link Resolution}, from up to four averages that can each be given more paths.
 *
 * <p>The price is L + G/2 + w D + 2 E. L is the strategy's value and G its duality gap. D is what an American gains
 * over a quarter of the dates, and w D what more dates would still add if that gain fell in proportion to the step. E
 * is the change on halving the steps, and 2 E their whole bias at first order. The bias is bounded by G/2 + w D + 1.5
 * |E|, which holds for any order of the steps from one half up.
 */
final class Estimate {
    private static final int FIRST_PATHS = 1 << 14;
    private static final int FIRST_DUAL_PATHS = 256;

    /** Above so many dates the upper bound, whose work grows with their square, starts with fewer paths. */
    private static final int MANY_DATES = 128;

    /** What rounding and the inverse normal may lose, as a fraction of the scale. */
    private static final double ROUNDING = 1e-9;

    /**
     * One of the averages.
     *
     * @param weight how much its noise moves the price
     * @param fixed whether the request fixes its paths
     */
    record Part(Average average, double weight, boolean fixed) {
        double margin() {
            return weight * average.margin();
        }
    }

    private final Job job;
    private final Resolution resolution;
    private final Strategy strategy;
    private final int attempt;
    private final Workers workers;
    private final List<Part> parts = new ArrayList<>();

    private final Average value;
    private final Optional<Average> gap;
    private final Optional<Average> fewerDates;
    private final Optional<Average> halving;
    private final double dateWeight;
    private final double today;

    /** The size of a payoff so rare that no path has met it. */
    private final double rarePayoff;

    /** Fits the strategy and draws the first paths of each average. */
    Estimate(Subject subject, Fitter fitter, Resolution resolution, int attempt, Workers workers) {
        this.job = subject.job();
        this.resolution = resolution;
        this.attempt = attempt;
        this.workers = workers;
        Simulation simulation = subject.simulation(resolution.steps());
        Optional<Integer> given = job.request().setting(MonteCarloSettings.PATHS);
        int paths = given.orElse(FIRST_PATHS);
        WorkGuard.check(simulation, resolution, paths);
        today = Strategy.valueToday(simulation);
        boolean jumps = Payoffs.jumps(job.payoff());
        rarePayoff = (job.payoff().scale() > 0 ? job.payoff().scale() : job.scale())
                * (jumps ? Math.signum(subject.spread()) : Math.min(subject.spread(), 1) / 2);
        workers.aimAt(given.isPresent() ? 0.1 : 0);
        strategy = Strategy.fit(simulation, fitter, resolution.fitPaths(), key(Streams.FIT), workers);

        if (job.exercise().isContinuous()) {
            Simulation coarse = subject.simulation((resolution.steps() + 3) / 4);
            double ratio = coarse.timeline().meanStep() / simulation.timeline().meanStep();
            // A payoff that jumps is missed by the spot's move in a step, not by its square.
            dateWeight = 1 / ((jumps ? Math.sqrt(ratio) : ratio) - 1);
            Strategy rough = Strategy.fit(coarse, fitter, resolution.fitPaths(), key(Streams.FEWER_DATES_FIT), workers);
            fewerDates =
                    Optional.of(add(rough.value(coarse, key(Streams.FEWER_DATES_VALUE), workers), dateWeight, paths));
        } else {
            dateWeight = 0;
            fewerDates = Optional.empty();
        }
        halving = subject.hasStepBias()
                ? Optional.of(add(
                        strategy.changeOnHalving(key(Streams.HALVED_STEPS), workers),
                        2,
                        Math.max(paths / 16, Math.min(paths, FIRST_PATHS / 4))))
                : Optional.empty();
        workers.aimAt(given.isPresent() ? 0.3 : 0);
        gap = strategy.policy().flatMap(this::dualityGap);
        workers.aimAt(given.isPresent() ? 1 : 0);
        value = add(strategy.value(simulation, key(Streams.VALUE), workers), 1 + dateWeight, paths);
    }

    private long key(Streams stream) {
        return stream.key(job, attempt);
    }

    private Average add(Average average, double weight, int paths) {
        parts.add(new Part(
                average.extendTo(paths),
                weight,
                job.request().setting(MonteCarloSettings.PATHS).isPresent()));
        return average;
    }

    private Optional<Average> dualityGap(Policy policy) {
        Simulation simulation = strategy.simulation();
        Optional<Integer> given = job.request().setting(MonteCarloSettings.DUAL_PATHS);
        int paths =
                given.orElse(simulation.timeline().lastDate() > MANY_DATES ? FIRST_DUAL_PATHS / 2 : FIRST_DUAL_PATHS);
        if (paths == 0) {
            return Optional.empty();
        }
        Supplier<Sampler> samplers = () -> new DualSampler(simulation, policy, resolution.innerPaths(), workers);
        Average average =
                new Average(samplers, MonteCarloSettings.Sampling.PLAIN, key(Streams.DUAL), DualSampler.BATCH, workers);
        parts.add(new Part(average.extendTo(paths), 1, given.isPresent()));
        return Optional.of(average);
    }

    Resolution resolution() {
        return resolution;
    }

    Strategy strategy() {
        return strategy;
    }

    int paths() {
        return value.paths();
    }

    /** Tells whether nothing bounds the price from above. */
    boolean isOneSided() {
        return strategy.policy().isPresent() && gap.isEmpty();
    }

    /** Returns the average whose doubling removes most noise for its work, among those that cost no more than given. */
    Optional<Average> mostWorthDoubling(long affordable) {
        return parts.stream()
                .filter(part -> !part.fixed()
                        && part.average().work() <= affordable
                        && part.average().paths() < 1 << 30)
                .filter(part -> noiseOf(part) > noise() / 10)
                .max(Comparator.comparingDouble(
                        part -> Math.pow(noiseOf(part), 2) / (part.average().work() + 1)))
                .map(Part::average);
    }

    @SuppressWarnings("ReferenceEquality") // asks whether it is that very average
    private double noiseOf(Part part) {
        return part.margin() + (part.average() == value ? unseen() : 0);
    }

    /** An event can have a probability of 3/n and be met by none of n paths, so that no standard error shows it. */
    private double unseen() {
        return 3 * rarePayoff / value.paths();
    }

    /** Returns the part of the error that more paths remove. */
    double noise() {
        return Math.sqrt(parts.stream()
                        .mapToDouble(part -> Math.pow(part.margin(), 2))
                        .sum())
                + unseen();
    }

    /** Returns the part of the error that a better rule and more inner paths remove. */
    double ruleBias() {
        return gap.map(Average::mean).orElse(0.0) / 2;
    }

    /** Returns the part of the error that more steps remove. */
    double stepBias() {
        return missedDates() + 1.5 * Math.abs(changeOnHalving());
    }

    private double missedDates() {
        return fewerDates
                .map(coarse -> dateWeight * Math.max(value.mean() - coarse.mean(), 0))
                .orElse(0.0);
    }

    private double changeOnHalving() {
        return halving.map(Average::mean).orElse(0.0);
    }

    private double extrapolated() {
        return value.mean() + ruleBias() + missedDates() + 2 * changeOnHalving();
    }

    private double reach() {
        return ruleBias() + stepBias() + noise() + ROUNDING * job.scale();
    }

    private double lower() {
        return Math.max(today, extrapolated() - reach());
    }

    private double upper() {
        return Math.max(today, extrapolated() + reach());
    }

    /**
     * Steps that the request gives are run as they are: their bias is counted in the error, not taken off the price.
     */
    private double price() {
        boolean stepsGiven = job.request().setting(MonteCarloSettings.STEPS).isPresent();
        return Math.max(today, stepsGiven ? value.mean() + ruleBias() : extrapolated());
    }

    /** Returns the distance from the price to the farther end of the interval. */
    double error() {
        return Math.max(upper() - price(), price() - lower());
    }

    Valuation valuation() {
        double variance = parts.stream()
                .mapToDouble(part -> Math.pow(part.weight() * part.average().standardError(), 2))
                .sum();
        Valuation valuation = Valuation.of(price(), isOneSided() ? Double.POSITIVE_INFINITY : error())
                .withOutput("std_error", Math.sqrt(variance))
                .withOutput("lower", lower());
        valuation = isOneSided()
                ? valuation.withNote("without dual paths there is no upper bound, so the error is unknown")
                : valuation.withOutput("upper", upper());
        if (strategy.policy().isEmpty()) {
            return valuation;
        }
        Policy policy = strategy.policy().get();
        valuation = valuation.withOutput("rule_value", Math.max(today, value.mean()));
        if (gap.isPresent()) {
            valuation = valuation.withOutput("duality_gap", gap.get().mean());
        }
        if (policy.inSampleValue().isPresent()) {
            valuation = valuation.withOutput(
                    "in_sample", Math.max(today, policy.inSampleValue().getAsDouble()));
        }
        return job.request().wantsBoundary()
                ? policy.boundary().map(valuation::withBoundary).orElse(valuation)
                : valuation;
    }
}
