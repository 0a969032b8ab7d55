package dev.snell.asian.pde;

import static dev.snell.asian.AsianSettings.PREMIUMS;
import static dev.snell.asian.AsianSettings.SPACE_STEPS;
import static dev.snell.asian.AsianSettings.STEPS;
import static dev.snell.asian.pde.Resolution.INTERVALS_PER_STEP;

import dev.snell.api.Description;
import dev.snell.api.Greek;
import dev.snell.api.InvalidInputException;
import dev.snell.api.Job;
import dev.snell.api.Request;
import dev.snell.api.Solver;
import dev.snell.api.Valuation;
import dev.snell.asian.Average;
import dev.snell.asian.closedform.ClosedFormSolver;
import dev.snell.asian.job.AsianJob;
import dev.snell.asian.job.Outputs;
import dev.snell.asian.law.SpotValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Prices Asians by finite differences in one variable: European options on an arithmetic average by the
 * {@link VecerScheme}, and other floating strikes, American and game ones too, on a {@link RatioGrid}.
 */
public final class PdeSolver implements Solver {
    private static final Description DESCRIPTION = Outputs.withAmericanParts(Description.of(
                            "asian-pde", "Finite differences for floating-strike Asians, and for arithmetic Europeans")
                    .with(STEPS, SPACE_STEPS, PREMIUMS))
            .withOutput(Outputs.SELLER_PREMIUM, "what the seller's right to cancel takes off")
            .withOutput(
                    Outputs.LAST_CANCEL_TIME, "years to the last time at which the seller would cancel; 0 if never");

    /** The most nodes × steps of a grid that the settings fix. */
    private static final double MOST_WORK_GIVEN = 2e9;

    /** Covers the cut ends of the grid and rounding, as a share of the prices involved. */
    private static final double LEAST_ERROR = 1e-9;

    /** A vol with less than this deviation moves no price by the least error. */
    private static final double NO_DEVIATION = 1e-10;

    private final Solver closedForm = new ClosedFormSolver();

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public OptionalInt rank() {
        return OptionalInt.of(50);
    }

    @Override
    public Optional<String> refusal(Job job) {
        return AsianJob.refusal(job, asian -> lacksReduction(asian).or(() -> lacksPremiums(asian)));
    }

    private static Optional<String> lacksReduction(AsianJob job) {
        if (job.expiry() == 0 || isVecers(job)) {
            return Optional.empty();
        }
        if (!job.exercise().isEuropean() && !job.exercise().isContinuous()) {
            return Optional.of("Bermudan exercise is not supported");
        }
        if (job.asian().strike().isPresent()) {
            return Optional.of("a fixed strike needs an arithmetic average and European exercise");
        }
        if (job.asian().observations().isPresent()) {
            return Optional.of("discrete observations need an arithmetic average and European exercise");
        }
        return job.exercise()
                .cancellation()
                .filter(penalty -> penalty.cash() > 0)
                .map(penalty -> "a cash penalty is not supported, only penalty_rate");
    }

    private static Optional<String> lacksPremiums(AsianJob job) {
        if (!job.request().setting(PREMIUMS).orElseThrow()) {
            return Optional.empty();
        }
        if (!job.exercise().isContinuous() || job.asian().average() != Average.GEOMETRIC) {
            return Optional.of("premiums need a geometric average and American or game exercise");
        }
        return job.model().isFlat()
                        && job.deviation() >= NO_DEVIATION
                        && job.penaltyRate().orElse(1) > 0
                ? Optional.empty()
                : Optional.of("premiums need flat rates and vol, and a vol, expiry and penalty above 0");
    }

    private static boolean isVecers(AsianJob job) {
        return job.exercise().isEuropean() && job.asian().average() == Average.ARITHMETIC;
    }

    @Override
    public List<Request> ladder(Job job) {
        Resolution coarsest = given(job.request()).orElse(Resolution.exactly(64, 64 / INTERVALS_PER_STEP));
        int steps = Math.max(coarsest.steps(), observations(AsianJob.of(job)));
        List<Request> ladder = new ArrayList<>();
        for (int factor = 1;
                factor <= 32
                        && (factor == 1
                                || (double) factor * factor * steps * coarsest.intervals() <= NestedGrids.MOST_WORK);
                factor *= 2) {
            ladder.add(job.request().with(STEPS, factor * steps).with(SPACE_STEPS, factor * coarsest.intervals()));
        }
        return ladder;
    }

    private static int observations(AsianJob job) {
        return job.asian().observations().orElse(0);
    }

    /** Returns the grid that the settings fix, if they do. One that is left out follows the other. */
    private static Optional<Resolution> given(Request request) {
        Optional<Integer> steps = request.setting(STEPS);
        Optional<Integer> intervals =
                request.setting(SPACE_STEPS).or(() -> steps.map(count -> Math.min(INTERVALS_PER_STEP * count, 10_000)));
        Optional<Resolution> given =
                intervals.map(count -> Resolution.exactly(count, steps.orElse(count / INTERVALS_PER_STEP)));
        if (given.isPresent() && (double) given.get().intervals() * given.get().steps() > MOST_WORK_GIVEN) {
            throw InvalidInputException.of(
                    STEPS.name(),
                    given.get().steps() + " on " + given.get().intervals() + " space_steps",
                    "such that their product is at most " + (long) MOST_WORK_GIVEN);
        }
        return given;
    }

    @Override
    public Valuation solve(Job whole) {
        AsianJob job = AsianJob.of(whole);
        if (job.window().isClosed()) {
            return closedForm.solve(whole);
        }
        Optional<Resolution> given = given(job.request());
        if (given.isPresent() && given.get().steps() < observations(job)) {
            throw InvalidInputException.of(
                    STEPS.name(), given.get().steps(), "at least the " + observations(job) + " observations");
        }
        NestedGrids grids = new NestedGrids(job, scheme(job));
        NestedGrids.Result result =
                given.isPresent() ? grids.exactly(given.get(), tolerance(whole)) : grids.until(tolerance(whole));

        double least = LEAST_ERROR * Math.max(whole.scale(), result.values()[0]);
        Valuation valuation = Valuation.of(bounded(job, result.values()[0]), Math.max(result.error(), least));
        if (job.request().setting(PREMIUMS).orElseThrow()) {
            valuation = PriceSplit.add(valuation, job, tolerance(whole), given);
        }
        if (job.penaltyRate().isPresent()) {
            double time = result.values()[Scheme.LAST_CANCEL_TIME];
            valuation = valuation.withOutput(Outputs.LAST_CANCEL_TIME, Math.max(0, Math.min(time, job.expiry())));
        }
        if (job.request().wantsGreeks()) {
            valuation = valuation.withGreeks(greeks(job, result));
        }
        return job.request().wantsBoundary() && job.exercise().isContinuous()
                ? valuation.withBoundary(new RatioScheme(job).boundary(job, given))
                : valuation;
    }

    private static Scheme scheme(AsianJob job) {
        if (isVecers(job)) {
            return new VecerScheme(job);
        }
        return job.deviation() < NO_DEVIATION ? new KnownPathScheme() : new RatioScheme(job);
    }

    /** Keeps a price between what the two parties can force today, which extrapolation may overstep. */
    private static double bounded(AsianJob job, double price) {
        double floor = job.exercise().isContinuous() ? job.intrinsic() : 0;
        return Math.max(
                floor, Math.min(price, floor + job.spot() * job.penaltyRate().orElse(Double.POSITIVE_INFINITY)));
    }

    private static Map<Greek, Double> greeks(AsianJob job, NestedGrids.Result result) {
        double rounding = 1e-12 * job.spot();
        double timeValue = result.values()[0] - job.intrinsic();
        if (job.exercise().isContinuous() && timeValue <= rounding) {
            return job.stoppedGreeks(0);
        }
        double penaltyRate = job.penaltyRate().orElse(Double.POSITIVE_INFINITY);
        if (timeValue >= job.spot() * penaltyRate - rounding) {
            return job.stoppedGreeks(penaltyRate);
        }
        double[] values = result.repeat().apply(job);
        return job.greeks(
                new SpotValue(values[0], values[1], values[2]),
                shifted -> result.repeat().apply(shifted)[0]);
    }
}
