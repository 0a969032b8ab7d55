package dev.snell.violations.solver;

import dev.snell.api.Solver;

/** Breaks the rule that solvers stay out of a root package. */
public abstract class ExportedSolver implements Solver {}
