import org.jspecify.annotations.NullMarked;

/** Simulation, stopping rules and dual bounds; the multi-asset and LIBOR market models. */
@NullMarked
module dev.snell.montecarlo {
    requires static org.jspecify;
    requires transitive dev.snell.api;
    requires commons.math3;
    requires dev.snell.numerics;

    exports dev.snell.montecarlo;

    provides dev.snell.api.Plugin with
            dev.snell.montecarlo.solvers.MonteCarloPlugin;
}
