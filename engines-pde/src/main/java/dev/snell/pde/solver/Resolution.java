package dev.snell.pde.solver;

import dev.snell.api.InvalidInputException;
import dev.snell.api.Request;
import dev.snell.pde.GridSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The numbers of steps of a grid, in time and in space. */
record Resolution(int steps, int spaceSteps) {
    /** The upper bound of the setting {@code space_steps}. */
    static final int MOST_SPACE_STEPS = 200_000;

    private static final int MOST_STEPS = 10_000_000;
    private static final double MOST_NODE_STEPS = 1e10;
    private static final double QUICK_NODE_STEPS = 2e7;
    private static final int FEWEST_RUNGS = 4;
    private static final int MOST_RUNGS = 8;

    static boolean isGiven(Request request) {
        return request.settings().containsKey(GridSettings.STEPS.name())
                || request.settings().containsKey(GridSettings.SPACE_STEPS.name());
    }

    /** Returns what a request's settings fix. One that is missing keeps this resolution's proportion to the other. */
    Resolution asSetBy(Request request) {
        Optional<Integer> time = request.setting(GridSettings.STEPS);
        Optional<Integer> space = request.setting(GridSettings.SPACE_STEPS);
        double factor = time.map(count -> (double) count / steps)
                .or(() -> space.map(count -> (double) count / spaceSteps))
                .orElse(1.0);
        int evenSpace = 2 * (int) Math.min(Math.max(factor * spaceSteps / 2, 8), 0.5 * MOST_SPACE_STEPS);
        return new Resolution(time.orElse((int) Math.ceil(factor * steps)), space.orElse(evenSpace));
    }

    /** Returns this resolution, unless it would run for minutes. */
    Resolution affordable() {
        if (nodeSteps() > MOST_NODE_STEPS) {
            throw InvalidInputException.because(
                    GridSettings.STEPS.name(),
                    "steps x space_steps must be at most 1e10, but is " + steps + " x " + spaceSteps);
        }
        return this;
    }

    double nodeSteps() {
        return (double) steps * spaceSteps;
    }

    void requireAtLeast(int periods, int segments) {
        if (steps < periods) {
            throw InvalidInputException.of(
                    GridSettings.STEPS.name(), steps, "at least " + periods + ", to land on each date");
        }
        if (spaceSteps < segments) {
            throw InvalidInputException.of(
                    GridSettings.SPACE_STEPS.name(), spaceSteps, "at least " + segments + ", for a node on each kink");
        }
    }

    /** Returns the next finer resolution, with twice the steps in space and a multiple of those in time. */
    Resolution refined(int timeFactor) {
        return new Resolution(timeFactor * steps, 2 * spaceSteps);
    }

    /** Returns a request at this resolution and at finer ones: a few at least, and more while they are quick. */
    List<Request> ladder(Request request, int timeFactor) {
        List<Request> ladder = new ArrayList<>();
        Resolution rung = this;
        do {
            ladder.add(request.with(GridSettings.STEPS, rung.steps).with(GridSettings.SPACE_STEPS, rung.spaceSteps));
            rung = rung.refined(timeFactor);
        } while (ladder.size() < MOST_RUNGS
                && rung.nodeSteps() <= (ladder.size() < FEWEST_RUNGS ? MOST_NODE_STEPS / 10 : QUICK_NODE_STEPS)
                && rung.steps <= MOST_STEPS
                && rung.spaceSteps <= MOST_SPACE_STEPS);
        return ladder;
    }
}
