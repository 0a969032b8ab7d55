package dev.snell.violations.cycle;

import dev.snell.violations.cycle.inner.Egg;

/** With {@link Egg}, breaks the rule against cycles. */
public record Hen(Egg egg) {}
