package dev.snell.benchmarks;

import dev.snell.numerics.ArrayMath;
import dev.snell.numerics.Normal;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time for one value in the array kernels, beside their scalar twins. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(KernelBenchmark.COUNT)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class KernelBenchmark {
    static final int COUNT = 1024;

    private final double[] x = new SplittableRandom(1).doubles(COUNT, -4, 4).toArray();
    private final double[] result = new double[COUNT];
    private final double[] bell = new double[COUNT];

    @Benchmark
    public double[] arrayExp() {
        ArrayMath.exp(x, result, COUNT);
        return result;
    }

    @Benchmark
    public double[] scalarExp() {
        Arrays.setAll(result, i -> Math.exp(x[i]));
        return result;
    }

    @Benchmark
    public double[] arrayNormalCdf() {
        ArrayMath.normalCdf(x, result, bell, COUNT);
        return result;
    }

    @Benchmark
    public double[] scalarNormalCdf() {
        Arrays.setAll(result, i -> Normal.cdf(x[i]));
        return result;
    }
}
