import org.jspecify.annotations.NullMarked;

/** The Asian payoff and its solvers. */
@NullMarked
module dev.snell.asian {
    requires static org.jspecify;
    requires transitive dev.snell.api;
    requires dev.snell.numerics;
    requires commons.math3;

    exports dev.snell.asian;

    provides dev.snell.api.Plugin with
            dev.snell.asian.plugin.AsianPlugin;
}
