package dev.snell.analytic;

import dev.snell.analytic.closedform.ClosedFormSolver;
import dev.snell.analytic.integral.IntegralSolver;
import dev.snell.api.Plugin;
import dev.snell.api.Solver;
import java.util.List;

/** Provides the analytic solvers. */
public final class AnalyticPlugin implements Plugin {
    @Override
    public List<Solver> solvers() {
        return List.of(new ClosedFormSolver(), new IntegralSolver());
    }
}
