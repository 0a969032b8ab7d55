package dev.snell.analytic.integral;

import dev.snell.api.BlackScholes;
import dev.snell.api.Boundary;
import dev.snell.api.Description;
import dev.snell.api.Job;
import dev.snell.api.Request;
import dev.snell.api.Solver;
import dev.snell.api.Valuation;
import dev.snell.api.Vanilla;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** American calls and puts under flat Black-Scholes, from the {@linkplain BoundaryEquation boundary's equation}. */
public final class IntegralSolver implements Solver {
    private static final Description DESCRIPTION = Description.of(
            "integral",
            "American calls and puts from the exercise boundary's integral equation (Andersen, Lake, Offengenden)");

    /** Jobs taken together: enough to fill the lanes of the finer rungs, few enough to stay in the cache. */
    private static final int BATCH = 4096;

    /** Below this yield × time the equation's two sides cancel too far. */
    private static final double LOWEST_YIELD = -5;

    private static final double ROUNDING = 1e-15;

    private final Ladder ladder = new Ladder();

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public OptionalInt rank() {
        return OptionalInt.of(20);
    }

    @Override
    public Optional<String> refusal(Job job) {
        if (!(job.model() instanceof BlackScholes model)) {
            return Optional.of("the model must be Black-Scholes");
        }
        if (!(job.payoff() instanceof Vanilla)) {
            return Optional.of("the payoff must be a plain call or put");
        }
        if (!job.exercise().isAmerican()) {
            return Optional.of("exercise must be American");
        }
        if (!model.isFlat()) {
            return Optional.of("curves of rate, yield or vol are not supported");
        }
        if (!model.market().dividends().until(job.expiry()).isEmpty()) {
            return Optional.of("cash dividends are not supported");
        }
        UnitPut put = Reduction.of(job).put();
        if (put.hasTwoBoundaries() && !put.isCertain()) {
            return Optional.of("these negative rates give two exercise boundaries, and it finds one");
        }
        if (put.hasPremium() && put.yield() < LOWEST_YIELD) {
            return Optional.of("a rate or yield this negative over this long a time is not supported");
        }
        return Optional.empty();
    }

    @Override
    public Valuation solve(Job job) {
        return solveAll(List.of(job)).get(0);
    }

    @Override
    public List<Valuation> solveAll(List<Job> jobs) {
        List<Valuation> valuations = new ArrayList<>(jobs.size());
        for (int from = 0; from < jobs.size(); from += BATCH) {
            jobs.get(from).request().checkpoint((double) from / jobs.size());
            valuations.addAll(solveBatch(jobs.subList(from, Math.min(from + BATCH, jobs.size()))));
        }
        return valuations;
    }

    /** A job that needs a boundary, and its place in the batch. */
    private record Task(int place, Request request, Reduction reduction, Climb climb) {}

    private List<Valuation> solveBatch(List<Job> jobs) {
        Valuation[] valuations = new Valuation[jobs.size()];
        List<Task> tasks = new ArrayList<>(jobs.size());
        List<Climb> climbs = new ArrayList<>(jobs.size());
        Rung lowest = ladder.rung(0);
        for (int place = 0; place < valuations.length; place++) {
            Job job = jobs.get(place);
            Request request = job.request();
            Reduction reduction = Reduction.of(job);
            UnitPut put = reduction.put();
            if (put.isCertain() || !put.hasPremium()) {
                valuations[place] = withoutBoundaryEquation(reduction, request);
            } else {
                Climb climb = new Climb(put, tolerance(job) / reduction.unit(), lowestLevel(request), lowest);
                climbs.add(climb);
                tasks.add(new Task(place, request, reduction, climb));
            }
        }
        Ascent.run(ladder, climbs);
        List<Task> detailed = new ArrayList<>();
        for (Task task : tasks) {
            valuations[task.place] = task.reduction.valuation(task.climb.price(), task.climb.error);
            if (task.request.wantsGreeks() || task.request.wantsBoundary()) {
                detailed.add(task);
            }
        }
        if (!detailed.isEmpty()) {
            addDetails(detailed, valuations);
        }
        return Arrays.asList(valuations);
    }

    private static int lowestLevel(Request request) {
        if (request.wantsBoundary()) {
            return Ladder.FOR_BOUNDARY;
        }
        return request.wantsGreeks() ? Ladder.FOR_GREEKS : 1;
    }

    private static Valuation withoutBoundaryEquation(Reduction reduction, Request request) {
        UnitPut put = reduction.put();
        UnitGreeks greeks = put.isCertain() ? UnitGreeks.certain(put) : UnitGreeks.european(put);
        double price = greeks.value().price();
        double neglected = put.isCertain() ? put.vol() : put.largestPremium();
        double error = (neglected + ROUNDING) * (1 + price) * (1 + Math.abs(put.rate()) + Math.abs(put.yield()));
        Valuation valuation = reduction.valuation(price, error);
        if (request.wantsGreeks()) {
            valuation = valuation.withGreeks(reduction.greeks(greeks));
        }
        return request.wantsBoundary() ? valuation.withBoundary(reduction.constantBoundary()) : valuation;
    }

    private void addDetails(List<Task> tasks, Valuation[] valuations) {
        Ascent.polish(ladder, tasks.stream().map(Task::climb).toList());
        List<Task> withGreeks =
                tasks.stream().filter(task -> task.request.wantsGreeks()).toList();
        Iterator<UnitGreeks> greeks = Sensitivities.of(
                        ladder, withGreeks.stream().map(Task::climb).toList())
                .iterator();
        for (Task task : withGreeks) {
            valuations[task.place] = valuations[task.place].withGreeks(task.reduction.greeks(greeks.next()));
        }
        for (Task task : tasks) {
            if (task.request.wantsBoundary()) {
                Rung rung = ladder.rung(task.climb.level);
                Boundary boundary = task.reduction.boundary(timeLeft -> task.climb.depth(rung, timeLeft));
                valuations[task.place] = valuations[task.place].withBoundary(boundary);
            }
        }
    }
}
