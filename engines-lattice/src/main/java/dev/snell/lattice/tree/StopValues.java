package dev.snell.lattice.tree;

import dev.snell.api.Penalty;
import org.jspecify.annotations.Nullable;

/** Writes what exercise pays, and what cancelling costs, at the nodes of a layer. */
final class StopValues {
    /** The two amounts along a run of nodes, and a window on it that layers share until the band moves. */
    private final class Run {
        private final int firstNode;
        private final double[] payoffs = new double[spots.length];
        private final double[] cancellations = new double[spots.length];
        private final double[] payoffWindow = new double[spots.length];
        private final double[] cancellationWindow = new double[spots.length];
        private int windowStart = -1;

        Run(int step, int firstNode) {
            this.firstNode = firstNode;
            compute(step, firstNode, spots.length, payoffs, cancellations);
        }

        void show(Layer layer) {
            int start = layer.firstNode() - lag(layer.step()) - firstNode;
            // Layers only get narrower. On a Bermudan's date a Jump may have written to the window.
            if (start != windowStart || !continuous) {
                System.arraycopy(payoffs, start, payoffWindow, 0, layer.count());
                System.arraycopy(cancellations, start, cancellationWindow, 0, layer.count());
                windowStart = start;
            }
            layer.payoffs = payoffWindow;
            layer.cancellations = cancellationWindow;
        }
    }

    private final Terms terms;
    private final Lattice lattice;
    private final @Nullable Penalty penalty;
    private final boolean continuous;
    private final double[] ratios;
    private final double[] spots;

    /**
     * For a level tree, the runs of step 0 and, if binomial, step 1, of which every later step is a part; otherwise
     * none.
     */
    private final Run[] runs;

    StopValues(Terms terms, Lattice lattice, Band band) {
        this.terms = terms;
        this.lattice = lattice;
        this.penalty = terms.exercise().cancellation().orElse(null);
        this.continuous = terms.exercise().isContinuous();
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
        runs = lattice.isLevel() ? runs(lowest) : new Run[0];
    }

    private Run[] runs(int lowest) {
        return lattice.fan() == 2 ? new Run[] {new Run(0, lowest)} : new Run[] {new Run(0, lowest), new Run(1, lowest)};
    }

    void write(Layer layer) {
        if (runs.length == 0) {
            compute(layer.step(), layer.firstNode(), layer.count(), layer.payoffs, layer.cancellations);
        } else {
            runs[layer.step() * lattice.fan() % 2].show(layer);
        }
    }

    /** Returns by how much a level tree's number for a spot has risen since the step of its run. */
    private int lag(int step) {
        return step * lattice.fan() / 2;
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
