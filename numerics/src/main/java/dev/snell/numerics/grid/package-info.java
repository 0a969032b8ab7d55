/**
 * The parts of a finite-difference solver in one variable.
 *
 * <p>A {@link Mesh} and {@link TimeSteps} give nested grids. A {@link Tridiagonal} holds the operator, {@link TrBdf2}
 * steps values between {@link Obstacles}, and an {@link Interpolant} and {@link Contact} read the result.
 * {@link Refinement} repeats that on ever finer grids until a tolerance is met.
 */
package dev.snell.numerics.grid;
