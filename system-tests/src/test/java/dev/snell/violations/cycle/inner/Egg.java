package dev.snell.violations.cycle.inner;

import dev.snell.violations.cycle.Hen;

/** With {@link Hen}, breaks the rule against cycles. */
public record Egg(Hen hen) {}
