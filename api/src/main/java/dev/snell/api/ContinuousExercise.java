package dev.snell.api;

import java.util.Optional;

/** American and game exercise. */
record ContinuousExercise(double expiry, Optional<Penalty> cancellation) implements Exercise {
    @Override
    public boolean isContinuous() {
        return true;
    }

    @Override
    public String toString() {
        return cancellation
                .map(penalty -> "game " + expiry + " with penalty " + penalty)
                .orElse("american " + expiry);
    }
}
