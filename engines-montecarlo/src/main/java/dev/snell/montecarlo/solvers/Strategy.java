package dev.snell.montecarlo.solvers;

import dev.snell.montecarlo.MonteCarloSettings;
import dev.snell.montecarlo.MonteCarloSettings.Sampling;
import dev.snell.montecarlo.lanes.Lanes;
import dev.snell.montecarlo.paths.Block;
import dev.snell.montecarlo.paths.Noise;
import dev.snell.montecarlo.paths.Simulation;
import dev.snell.montecarlo.rules.Policy;
import dev.snell.montecarlo.rules.PolicySampler;
import dev.snell.montecarlo.sampling.Average;
import dev.snell.montecarlo.sampling.EuropeanSampler;
import dev.snell.montecarlo.sampling.Sampler;
import dev.snell.montecarlo.sampling.Workers;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A simulation with all that was fitted on other paths: its stopping rule, or for a European its controls' multiples.
 */
record Strategy(Simulation simulation, Optional<Policy> policy, double[] multiples) {
    /** With more normals than this in a path, the hedge leaves Sobol points too little to gain for their cost. */
    private static final int MOST_SOBOL_NORMALS = 24;

    static Strategy fit(Simulation simulation, Fitter fitter, int fitPaths, long key, Workers workers) {
        return simulation.subject().job().exercise().isEuropean()
                ? new Strategy(simulation, Optional.empty(), EuropeanSampler.multiples(simulation, key))
                : new Strategy(simulation, Optional.of(fitter.fit(simulation, fitPaths, key, workers)), new double[0]);
    }

    Sampling sampling() {
        boolean few = policy.isEmpty() || simulation.timeline().lastDate() * simulation.factors() <= MOST_SOBOL_NORMALS;
        return simulation
                .subject()
                .job()
                .request()
                .setting(MonteCarloSettings.SAMPLING)
                .orElse(few ? Sampling.SOBOL : Sampling.PLAIN);
    }

    private Sampler sampler(Simulation variant, Noise noise) {
        int controls = Math.min(multiples.length, variant.subject().controls().size());
        return policy.isPresent()
                ? new PolicySampler(variant, noise, policy.get())
                : new EuropeanSampler(variant, noise, Arrays.copyOf(multiples, controls));
    }

    /** Returns the average payoff after today, in this simulation or in a variant with the same timeline. */
    Average value(Simulation variant, long key, Workers workers) {
        return new Average(() -> sampler(variant, Noise.of(sampling(), variant)), sampling(), key, Block.SIZE, workers);
    }

    /** Returns the average change in the payoff when each step is halved, along the same Brownian paths. */
    Average changeOnHalving(long key, Workers workers) {
        Simulation halved = simulation.halved();
        Supplier<Sampler> differences = () -> {
            Sampler fine = sampler(halved, Noise.of(sampling(), halved));
            Sampler coarse = sampler(simulation, Noise.coupledTo(sampling(), halved));
            double[] coarseValues = new double[Block.SIZE];
            return (batch, values) -> {
                long work = fine.draw(batch, values) + coarse.draw(batch, coarseValues);
                Lanes.addScaled(values, -1, coarseValues, batch.count());
                return work;
            };
        };
        return new Average(differences, sampling(), key, Block.SIZE, workers);
    }

    /** Returns what exercise pays today in a simulation; 0 if the holder may not. */
    static double valueToday(Simulation simulation) {
        double[] value = new double[Block.SIZE];
        if (Policy.allowsToday(simulation)) {
            Block.today(simulation).exerciseValues(value);
        }
        return value[0];
    }
}
