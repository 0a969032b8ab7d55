package dev.snell.benchmarks;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** Times work on one thread, after the JIT compiler has settled. */
final class Timing {
    private static final long WARM_UP_NANOS = 3_000_000_000L;
    private static final long MEASURE_NANOS = 2_000_000_000L;
    private static final int FEWEST_ROUNDS = 3;

    private Timing() {}

    /** Returns the median seconds that one run of the work takes. */
    static double seconds(Supplier<?> work) {
        rounds(work, WARM_UP_NANOS, 1);
        double[] seconds = rounds(work, MEASURE_NANOS, FEWEST_ROUNDS);
        Arrays.sort(seconds);
        return seconds[seconds.length / 2];
    }

    private static double[] rounds(Supplier<?> work, long nanos, int fewest) {
        DoubleStream.Builder seconds = DoubleStream.builder();
        long end = System.nanoTime() + nanos;
        for (int round = 0; round < fewest || System.nanoTime() < end; round++) {
            long start = System.nanoTime();
            Objects.requireNonNull(work.get());
            seconds.add((System.nanoTime() - start) * 1e-9);
        }
        return seconds.build().toArray();
    }
}
