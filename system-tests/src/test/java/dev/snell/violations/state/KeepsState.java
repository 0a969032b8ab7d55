package dev.snell.violations.state;

import java.util.HashMap;
import java.util.Map;

/** Breaks the rule against mutable static state in three ways. */
final class KeepsState {
    static final double[] WEIGHTS = {1, 2};
    static final Map<String, Double> CACHE = new HashMap<>();
    static int calls;
}
