/** The settings of the tree solvers: {@code Request.defaults().withSolver("binomial-crr").with(STEPS, 1000)}. */
package dev.snell.lattice;
