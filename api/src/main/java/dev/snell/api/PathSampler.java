package dev.snell.api;

/** A solver that can show the paths behind its price. */
public interface PathSampler extends Solver {
    /** Returns {@code count} paths of a job that it did not refuse, each with the time at which its rule exercises. */
    SamplePaths sample(Job job, int count);
}
