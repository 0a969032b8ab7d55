package dev.snell.montecarlo.solvers;

import dev.snell.montecarlo.paths.Simulation;
import dev.snell.montecarlo.rules.Policy;
import dev.snell.montecarlo.sampling.Workers;

/** Fits one kind of stopping rule. */
interface Fitter {
    Policy fit(Simulation simulation, int paths, long key, Workers workers);
}
