package dev.snell.violations.engine;

import dev.snell.numerics.Normal;
import dev.snell.sabr.Sabr;

/** Breaks the rules on which modules may be read. */
final class ReadsAnotherEngine {
    double price(Sabr model) {
        return Normal.cdf(model.scale());
    }
}
