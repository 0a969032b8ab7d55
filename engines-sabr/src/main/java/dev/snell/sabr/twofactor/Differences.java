package dev.snell.sabr.twofactor;

/** Applies a {@link Generator} to values, in loops along the price that vectorise. Scratch space for one thread. */
final class Differences {
    private final Generator generator;
    private final double[] below;
    private final double[] above;
    private final double[][] slopes;

    Differences(Generator generator) {
        this.generator = generator;
        below = new double[generator.prices()];
        above = new double[generator.prices()];
        slopes = new double[generator.levels()][generator.prices()];
    }

    /** Adds (straight × (A₁ + A₂) + mixed × A₀) v to the sums. */
    void add(double[][] values, double straight, double mixed, double[][] sums) {
        int last = values.length - 1;
        for (int level = 0; level <= last; level++) {
            findNeighbours(values[level]);
            addAlongPrice(values[level], straight * generator.variances()[level], sums[level]);
            writeSlopes(slopes[level]);
        }
        for (int level = 1; level < last; level++) {
            addAcrossLevels(values, level, straight, mixed, sums[level]);
        }
    }

    /** Adds weight × A₁ v to the sums. */
    void addAlongPrice(double[][] values, double weight, double[][] sums) {
        for (int level = 0; level < values.length; level++) {
            findNeighbours(values[level]);
            addAlongPrice(values[level], weight * generator.variances()[level], sums[level]);
        }
    }

    /** The JIT compiler vectorises only loops with one index, so the neighbours are shifted into place. */
    private void findNeighbours(double[] line) {
        System.arraycopy(line, 0, below, 1, line.length - 1);
        System.arraycopy(line, 1, above, 0, line.length - 1);
    }

    private void addAlongPrice(double[] line, double weight, double[] sums) {
        double[] down = generator.alongPrice().down();
        double[] up = generator.alongPrice().up();
        for (int i = 0; i < line.length; i++) {
            sums[i] += weight * (down[i] * (below[i] - line[i]) + up[i] * (above[i] - line[i]));
        }
    }

    private void writeSlopes(double[] line) {
        double[] weights = generator.priceSlopes();
        for (int i = 0; i < line.length; i++) {
            line[i] = weights[i] * (above[i] - below[i]);
        }
    }

    private void addAcrossLevels(double[][] values, int level, double straight, double mixed, double[] sums) {
        double down = straight * generator.alongLevel().down()[level];
        double up = straight * generator.alongLevel().up()[level];
        double across = mixed * generator.levelSlopes()[level];
        double[] lower = values[level - 1];
        double[] line = values[level];
        double[] upper = values[level + 1];
        double[] lowerSlopes = slopes[level - 1];
        double[] upperSlopes = slopes[level + 1];
        for (int i = 0; i < sums.length; i++) {
            sums[i] += down * (lower[i] - line[i])
                    + up * (upper[i] - line[i])
                    + across * (upperSlopes[i] - lowerSlopes[i]);
        }
    }
}
