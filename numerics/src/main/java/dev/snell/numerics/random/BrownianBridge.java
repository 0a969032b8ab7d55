package dev.snell.numerics.random;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/**
 * Builds Brownian paths from their ends inwards, so that the first normals, where Sobol points are best, set most of
 * the shape. Given its neighbours, W(t) is normal about the line between them, with variance (t − t₋)(t₊ − t)/(t₊ −
 * t₋).
 */
public final class BrownianBridge {
    private record Span(int left, int right) {}

    private record Stage(int left, int middle, int right, double weight, double deviation) {}

    private final List<Stage> stages = new ArrayList<>();

    /** Makes the bridge over two or more rising times, of which the first is 0. */
    public BrownianBridge(double[] times) {
        int last = times.length - 1;
        stages.add(new Stage(0, last, 0, 0, Math.sqrt(times[last])));
        Queue<Span> spans = new ArrayDeque<>(List.of(new Span(0, last)));
        for (Span span = spans.poll(); span != null; span = spans.poll()) {
            int middle = (span.left + span.right) / 2;
            if (middle > span.left) {
                double weight = (times[middle] - times[span.left]) / (times[span.right] - times[span.left]);
                double deviation = Math.sqrt(weight * (times[span.right] - times[middle]));
                stages.add(new Stage(span.left, middle, span.right, weight, deviation));
                spans.add(new Span(span.left, middle));
                spans.add(new Span(middle, span.right));
            }
        }
    }

    /** Returns how many normals a path takes: one for each time but the first. */
    public int stages() {
        return stages.size();
    }

    /** Fills one more time of {@code motion[time][path]}, whose first row is 0. Stages must be built in order. */
    public void build(int stage, double[] normals, double[][] motion, int count) {
        Stage next = stages.get(stage);
        double[] left = motion[next.left];
        double[] middle = motion[next.middle];
        double[] right = motion[next.right];
        double weight = next.weight;
        double deviation = next.deviation;
        for (int i = 0; i < count; i++) {
            middle[i] = left[i] + weight * (right[i] - left[i]) + deviation * normals[i];
        }
    }
}
