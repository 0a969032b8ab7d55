package dev.snell.pde.solver;

import dev.snell.api.Curve;
import dev.snell.api.Diffusion;
import dev.snell.api.Exercise;
import dev.snell.api.Market;
import dev.snell.api.SpotPayoff;
import dev.snell.numerics.grid.TimeSteps;
import java.util.Arrays;
import java.util.Optional;

/** A contract as the grid sees it: a payoff of the spot, the right to it, and perhaps a level that changes it. */
final class Claim {
    private final SpotPayoff payoff;
    private final Exercise exercise;
    private final Optional<Trigger> trigger;
    private final double[] exerciseTimes;

    Claim(SpotPayoff payoff, Exercise exercise, Optional<Trigger> trigger) {
        this(
                payoff,
                exercise,
                trigger,
                exercise.times().stream().mapToDouble(Double::doubleValue).toArray());
    }

    private Claim(SpotPayoff payoff, Exercise exercise, Optional<Trigger> trigger, double[] exerciseTimes) {
        this.payoff = payoff;
        this.exercise = exercise;
        this.trigger = trigger;
        this.exerciseTimes = exerciseTimes;
    }

    /** Returns this claim with one time for all that happens on one date: dividend, observation and exercise. */
    Claim alignedWith(Market market) {
        double[] dividends = market.dividends().times();
        double[] exercises = TimeSteps.aligned(exerciseTimes, dividends);
        return new Claim(
                payoff,
                exercise,
                trigger.map(level -> level.alignedWith(dividends).alignedWith(exercises)),
                exercises);
    }

    SpotPayoff payoff() {
        return payoff;
    }

    Exercise exercise() {
        return exercise;
    }

    Optional<Trigger> trigger() {
        return trigger;
    }

    double expiry() {
        return exercise.expiry();
    }

    boolean knocksIn() {
        return trigger.isPresent() && trigger.get().effect() == Trigger.Effect.KNOCK_IN;
    }

    /** Tells whether a time is the expiry or one of the Bermudan dates. */
    boolean isExerciseDate(double time) {
        return Arrays.binarySearch(exerciseTimes, time) >= 0;
    }

    /** Returns the times, in any order, at which the value jumps or the equation changes under a model. */
    double[] dates(Diffusion model) {
        Market market = model.market();
        double[] none = {};
        return Points.join(
                exerciseTimes,
                trigger.map(Trigger::observations).orElse(none),
                market.dividends().times(),
                market.rate().times(),
                market.dividendYield().times(),
                model.lognormalVol().map(Curve::times).orElse(none));
    }
}
