package dev.snell.lattice.tree;

import dev.snell.api.Penalty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes what exercise pays, and what cancelling costs, at the nodes of a layer. */
final class StopValues {
    /** The two amounts along a run of nodes. */
    private record Run(int firstNode, double[] payoffs, double[] cancellations) {}

    private final Terms terms;
    private final Lattice lattice;
    private final @Nullable Penalty penalty;
    private final double[] ratios;
    private final double[] spots;

    /**
     * For a level tree, the runs of step 0 and, if binomial, step 1, of which every later step is a part; otherwise
     * none.
     */
    private final List<Run> runs;

    StopValues(Terms terms, Lattice lattice, Band band) {
        this.terms = terms;
        this.lattice = lattice;
        this.penalty = terms.exercise().cancellation().orElse(null);
        int lowest = 0;
        int highest = 0;
        if (lattice.isLevel()) {
            for (int step = 0; step <= lattice.steps(); step++) {
                lowest = Math.min(lowest, band.first(step) - lag(step));
                highest = Math.max(highest, band.last(step) - lag(step));
            }
        }
        ratios = new double[Math.max(band.widest(), highest - lowest + 1)];
        spots = new double[ratios.length];
        for (int i = 0; i < ratios.length; i++) {
            ratios[i] = Math.exp(i * lattice.spacing());
        }
        runs = lattice.isLevel() ? runs(lowest) : List.of();
    }

    private List<Run> runs(int lowest) {
        return lattice.fan() == 2 ? List.of(run(0, lowest)) : List.of(run(0, lowest), run(1, lowest));
    }

    void write(Layer layer) {
        int step = layer.step();
        if (runs.isEmpty()) {
            compute(step, layer.firstNode(), layer.count(), layer.payoffs, layer.cancellations);
            return;
        }
        Run run = runs.get(step * lattice.fan() % 2);
        int from = layer.firstNode() - lag(step) - run.firstNode();
        System.arraycopy(run.payoffs(), from, layer.payoffs, 0, layer.count());
        if (penalty != null) {
            System.arraycopy(run.cancellations(), from, layer.cancellations, 0, layer.count());
        }
    }

    /** Returns by how much a level tree's number for a spot has risen since the step of its run. */
    private int lag(int step) {
        return step * lattice.fan() / 2;
    }

    private Run run(int step, int firstNode) {
        Run run = new Run(firstNode, new double[spots.length], new double[spots.length]);
        compute(step, firstNode, spots.length, run.payoffs(), run.cancellations());
        return run;
    }

    private void compute(int step, int firstNode, int count, double[] payoffs, double[] cancellations) {
        scale(ratios, terms.spot() * Math.exp(lattice.logReturn(step, firstNode)), spots, count);
        // A node at today's spot must not be rounded across a strike that is there too.
        double today = -lattice.logReturn(step, firstNode) / lattice.spacing();
        int nearest = (int) (today + 0.5);
        if (nearest >= 0 && nearest < count && Math.abs(today - nearest) < 1e-9) {
            spots[nearest] = terms.spot();
        }
        terms.payoff().values(spots, payoffs, count);
        if (penalty != null) {
            addPenalty(penalty, spots, payoffs, cancellations, count);
        }
    }

    private static void scale(double[] ratios, double lowest, double[] spots, int count) {
        for (int i = 0; i < count; i++) {
            spots[i] = lowest * ratios[i];
        }
    }

    private static void addPenalty(Penalty penalty, double[] spots, double[] payoffs, double[] sums, int count) {
        double cash = penalty.cash();
        double fraction = penalty.spotFraction();
        for (int i = 0; i < count; i++) {
            sums[i] = payoffs[i] + cash + fraction * spots[i];
        }
    }
}
