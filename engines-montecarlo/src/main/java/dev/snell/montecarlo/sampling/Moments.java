package dev.snell.montecarlo.sampling;

/**
 * The size, mean and scatter of a sample, in a form that merges without cancellation.
 *
 * @param squares the sum of squared distances from the mean
 */
record Moments(long count, double mean, double squares) {
    static final Moments NONE = new Moments(0, 0, 0);

    static Moments of(double[] values, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += values[i];
        }
        double mean = sum / count;
        double squares = 0;
        for (int i = 0; i < count; i++) {
            squares += (values[i] - mean) * (values[i] - mean);
        }
        return count == 0 ? NONE : new Moments(count, mean, squares);
    }

    Moments plus(Moments other) {
        if (other.count == 0) {
            return this;
        }
        double share = (double) other.count / (count + other.count);
        double shift = other.mean - mean;
        return new Moments(
                count + other.count, mean + share * shift, squares + other.squares + shift * shift * count * share);
    }

    double standardError() {
        return Math.sqrt(squares / (count - 1) / count);
    }
}
