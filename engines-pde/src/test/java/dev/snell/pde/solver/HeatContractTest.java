package dev.snell.pde.solver;

import dev.snell.api.Request;
import dev.snell.testkit.SolverContract;
import org.junit.jupiter.api.Nested;

class HeatContractTest {
    private abstract static class Scheme extends SolverContract {
        @Override
        protected Request request(double scale) {
            return Request.tolerance(1e-4 * scale);
        }

        @Override
        protected int samples() {
            return 4;
        }
    }

    @Nested
    class Explicit extends Scheme {
        @Override
        protected String solverName() {
            return "heat-explicit";
        }
    }

    @Nested
    class Implicit extends Scheme {
        @Override
        protected String solverName() {
            return "heat-implicit";
        }
    }

    @Nested
    class CrankNicolson extends Scheme {
        @Override
        protected String solverName() {
            return "heat-crank-nicolson";
        }
    }
}
