package dev.snell.asian.plugin;

import static dev.snell.api.Parameters.STRIKE;
import static dev.snell.api.Parameters.STRIKE_TYPE;
import static dev.snell.api.Parameters.TYPE;
import static dev.snell.asian.Asian.AVERAGE;
import static dev.snell.asian.Asian.AVERAGE_SO_FAR;
import static dev.snell.asian.Asian.ELAPSED;
import static dev.snell.asian.Asian.OBSERVATIONS;

import dev.snell.api.Arguments;
import dev.snell.api.Description;
import dev.snell.api.Factory;
import dev.snell.api.InvalidInputException;
import dev.snell.api.Payoff;
import dev.snell.api.Plugin;
import dev.snell.api.Solver;
import dev.snell.api.StrikeType;
import dev.snell.asian.Asian;
import dev.snell.asian.closedform.ClosedFormSolver;
import dev.snell.asian.integral.IntegralSolver;
import dev.snell.asian.pde.PdeSolver;
import java.util.List;
import java.util.Optional;

/** Adds the Asian payoff and its three solvers. */
public final class AsianPlugin implements Plugin {
    @Override
    public List<Solver> solvers() {
        return List.of(new ClosedFormSolver(), new PdeSolver(), new IntegralSolver());
    }

    @Override
    public List<Factory<Payoff>> payoffs() {
        return List.of(new Factory<>(
                Description.of("asian", "An option on the average of the spot")
                        .with(TYPE, AVERAGE, STRIKE_TYPE, STRIKE, ELAPSED, AVERAGE_SO_FAR, OBSERVATIONS),
                AsianPlugin::asian));
    }

    private static Asian asian(Arguments arguments) {
        Asian fresh = arguments.get(STRIKE_TYPE) == StrikeType.FIXED
                ? Asian.fixed(arguments.get(TYPE), arguments.get(AVERAGE), arguments.get(STRIKE))
                : Asian.floating(arguments.get(TYPE), arguments.get(AVERAGE));
        Optional<Double> elapsed = arguments.find(ELAPSED);
        Optional<Double> averageSoFar = arguments.find(AVERAGE_SO_FAR);
        if (elapsed.isPresent() != averageSoFar.isPresent()) {
            String absent = (elapsed.isPresent() ? AVERAGE_SO_FAR : ELAPSED).name();
            throw InvalidInputException.because(
                    absent, absent + " is missing: a seasoned Asian needs both elapsed and average_so_far");
        }
        Asian asian = elapsed.isPresent() ? fresh.seasoned(elapsed.get(), averageSoFar.orElseThrow()) : fresh;
        return arguments.find(OBSERVATIONS).map(asian::withObservations).orElse(asian);
    }
}
