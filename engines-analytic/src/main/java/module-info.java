import org.jspecify.annotations.NullMarked;

/** Closed forms and the integral-equation American solver. */
@NullMarked
module dev.snell.analytic {
    requires static org.jspecify;
    requires dev.snell.api;
    requires dev.snell.numerics;

    provides dev.snell.api.Plugin with
            dev.snell.analytic.AnalyticPlugin;
}
