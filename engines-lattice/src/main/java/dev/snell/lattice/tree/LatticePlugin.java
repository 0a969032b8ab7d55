package dev.snell.lattice.tree;

import dev.snell.api.Plugin;
import dev.snell.api.Solver;
import java.util.List;

/** Provides the trees. */
public final class LatticePlugin implements Plugin {
    @Override
    public List<Solver> solvers() {
        return List.of(new BbsrSolver(), new TrinomialSolver(), new LeisenReimerSolver(), new CrrSolver());
    }
}
