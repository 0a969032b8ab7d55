package dev.snell.api;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One result of a batch: a valuation, or in its place the reason why there is none. */
public final class Outcome {
    private final @Nullable Valuation valuation;
    private final @Nullable RuntimeException failure;

    private Outcome(@Nullable Valuation valuation, @Nullable RuntimeException failure) {
        this.valuation = valuation;
        this.failure = failure;
    }

    static Outcome of(Valuation valuation) {
        return new Outcome(valuation, null);
    }

    static Outcome failed(RuntimeException failure) {
        return new Outcome(null, failure);
    }

    /** Returns how the job ended. */
    public Status status() {
        if (valuation != null) {
            return valuation.status();
        }
        return failure instanceof InvalidInputException ? Status.INVALID : Status.UNSUPPORTED;
    }

    /** Returns the valuation, unless the job failed. */
    public Optional<Valuation> valuation() {
        return Optional.ofNullable(valuation);
    }

    /** Returns the {@link InvalidInputException} or {@link UnsupportedProblemException}, if the job failed. */
    public Optional<RuntimeException> failure() {
        return Optional.ofNullable(failure);
    }

    /** Returns the valuation, or throws the {@link #failure()}. */
    public Valuation orElseThrow() {
        if (valuation == null) {
            throw Objects.requireNonNull(failure);
        }
        return valuation;
    }

    /** Returns the cause of the failure, or the valuation's note. */
    public String message() {
        return failure != null
                ? String.valueOf(failure.getMessage())
                : orElseThrow().note();
    }

    @Override
    public String toString() {
        return valuation != null ? valuation.toString() : status() + ": " + message();
    }
}
