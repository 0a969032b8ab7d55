package dev.snell.sabr.twofactor;

/** Solves (I − weight × A₂) v = b on every line along the level at once. The lines share one matrix. */
final class LevelLines {
    private final Stencil stencil;
    private final double[] links;
    private final double[] inversePivots;
    private final double[] carried;

    LevelLines(Stencil stencil) {
        this.stencil = stencil;
        links = new double[stencil.size()];
        inversePivots = new double[stencil.size()];
        carried = new double[stencil.size()];
    }

    void factorise(double weight) {
        double carry = 0;
        for (int level = 0; level < links.length; level++) {
            double up = weight * stencil.up()[level];
            links[level] = weight * stencil.down()[level];
            inversePivots[level] = 1 / (1 + up + links[level] * (1 - carry));
            carry = up * inversePivots[level];
            carried[level] = carry;
        }
    }

    /** Replaces a right side by the solution. */
    void solve(double[][] values) {
        for (int level = 0; level < values.length; level++) {
            double inverse = inversePivots[level];
            Rows.combine(inverse, values[level], links[level] * inverse, values[Math.max(level - 1, 0)], values[level]);
        }
        for (int level = values.length - 2; level >= 0; level--) {
            Rows.combine(1, values[level], carried[level], values[level + 1], values[level]);
        }
    }
}
