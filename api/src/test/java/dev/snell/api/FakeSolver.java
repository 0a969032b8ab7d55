package dev.snell.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;

/** A solver whose answers a test dictates. */
record FakeSolver(Description description, OptionalInt rank, Optional<String> reason, Function<Job, Valuation> answer)
        implements Solver {
    static final Parameter<Integer> STEPS =
            Parameter.integer("steps", "steps").atLeast(1).atMost(1000).asResolution();

    static FakeSolver of(String name, int rank, Function<Job, Valuation> answer) {
        return new FakeSolver(Description.of(name, "a fake"), OptionalInt.of(rank), Optional.empty(), answer);
    }

    static Plugin plugin(Solver... solvers) {
        return new Plugin() {
            @Override
            public List<Solver> solvers() {
                return List.of(solvers);
            }
        };
    }

    FakeSolver refusing(String why) {
        return new FakeSolver(description, rank, Optional.of(why), answer);
    }

    FakeSolver withSteps() {
        return new FakeSolver(description.with(STEPS), rank, reason, answer);
    }

    FakeSolver onlyWhenNamed() {
        return new FakeSolver(description, OptionalInt.empty(), reason, answer);
    }

    @Override
    public Optional<String> refusal(Job job) {
        return reason;
    }

    @Override
    public Valuation solve(Job job) {
        return answer.apply(job);
    }
}
