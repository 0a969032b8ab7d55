import org.jspecify.annotations.NullMarked;

/** The SABR model, its solvers and its calibration. */
@NullMarked
module dev.snell.sabr {
    requires static org.jspecify;
    requires transitive dev.snell.api;
    requires commons.math3;
    requires dev.snell.numerics;

    exports dev.snell.sabr;

    provides dev.snell.api.Plugin with
            dev.snell.sabr.plugin.SabrPlugin;
}
