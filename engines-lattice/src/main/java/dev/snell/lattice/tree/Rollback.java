package dev.snell.lattice.tree;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Backward induction: V = min(payoff + penalty, max(payoff, e^(−r Δt) E[V one step later])), where the minimum and the
 * maximum apply on the steps at which the seller and the holder may stop.
 */
final class Rollback {
    /** Added to the last payoffs, so that no value decays into the subnormal numbers, which are very slow. */
    static final double DUST = 1e-200;

    private static final int STEPS_PER_CHECKPOINT = 4096;

    private final Tree tree;
    private final @Nullable Consumer<Layer> watcher;
    private final Layer layer;
    private final StopValues stopValues;
    private final List<KinkStop> kinkStops;
    private final List<Jump> jumps;
    private final BitSet stoppable = new BitSet();
    private final boolean cancellable;
    private final int exactStep;
    private double[] heldToday;

    /**
     * Starts from {@code margin} nodes on each side of today's spot. A watcher sees each layer before expiry on which a
     * party may stop, while its values are still those of holding on.
     */
    Rollback(Tree tree, int margin, @Nullable Consumer<Layer> watcher) {
        Terms terms = tree.terms();
        Lattice lattice = tree.lattice();
        Band band = new Band(lattice, margin);
        boolean plain = tree.refinement() == Tree.Refinement.NONE;
        this.tree = tree;
        this.watcher = watcher;
        layer = new Layer(lattice, band);
        heldToday = layer.values;
        stopValues = new StopValues(terms, lattice, band);
        kinkStops = plain ? List.of() : KinkStop.of(terms);
        jumps = plain ? List.of() : Jump.of(terms);
        cancellable = terms.exercise().cancellation().isPresent();
        if (terms.exercise().isContinuous()) {
            stoppable.set(0, lattice.steps());
        } else {
            terms.exercise().times().forEach(time -> stoppable.set(lattice.stepOf(time)));
        }
        exactStep = tree.refinement() == Tree.Refinement.SMOOTHED ? exactStep() : -1;
    }

    /**
     * Returns the step from which the expectation at expiry is exact. One step of a trinomial tree is narrow beside its
     * spacing and leaves a ripple, so it takes two unless a date of exercise lies between.
     */
    private int exactStep() {
        int last = tree.lattice().steps() - 1;
        boolean datedLast = !tree.terms().exercise().isContinuous() && last >= 0 && stoppable.get(last);
        return tree.lattice().fan() == 2 && last > 1 && !datedLast ? last - 1 : last;
    }

    Root run() {
        stopValues.write(layer);
        for (int i = 0; i < layer.count(); i++) {
            layer.values[i] = layer.payoffs[i] + DUST;
        }
        while (layer.step() > 0) {
            stepBack();
            if (layer.step() % STEPS_PER_CHECKPOINT == STEPS_PER_CHECKPOINT - 1) {
                double left = (double) layer.step() / tree.lattice().steps();
                tree.terms().request().checkpoint(1 - left * Math.sqrt(left));
            }
        }
        return new Root(tree, layer, heldToday);
    }

    private void stepBack() {
        layer.stepBack();
        int step = layer.step();
        boolean mayStop = stoppable.get(step);
        if (mayStop) {
            stopValues.write(layer);
        }
        // Most steps need not show the values of holding on, and take one pass over the nodes instead of two.
        if (step > 0 && step != exactStep && watcher == null && jumps.isEmpty()) {
            layer.expect(mayStop);
        } else {
            holdThenExercise(step, mayStop);
        }
        for (int i = 0; i < kinkStops.size(); i++) {
            kinkStops.get(i).apply(layer);
        }
        if (mayStop && cancellable) {
            layer.cancel();
        }
    }

    private void holdThenExercise(int step, boolean mayStop) {
        layer.expect(false);
        if (step == exactStep) {
            LastStep.smooth(tree.terms(), layer, tree.lattice().time(step));
        }
        if (step == 0) {
            heldToday = Arrays.copyOf(layer.values, layer.count());
        }
        if (mayStop) {
            if (watcher != null) {
                watcher.accept(layer);
            }
            jumps.forEach(jump -> jump.average(layer));
            layer.exercise();
        }
    }
}
