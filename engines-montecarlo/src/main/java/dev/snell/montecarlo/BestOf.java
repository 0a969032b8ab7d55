package dev.snell.montecarlo;

import dev.snell.api.Exercise;
import dev.snell.api.Model;
import dev.snell.api.OptionType;
import dev.snell.api.PathPayoff;
import dev.snell.api.Paths;
import dev.snell.api.Vanilla;
import dev.snell.montecarlo.lanes.Lanes;
import dev.snell.montecarlo.lanes.StatelessFollower;
import java.util.Arrays;
import java.util.Optional;

/** A call or a put on the highest of several spots: (max Sᵢ − K)⁺ or (K − max Sᵢ)⁺. */
public final class BestOf implements PathPayoff {
    /** A stopping rule sees so many of the highest spots, in order. */
    private static final int LEADERS = 3;

    private final Vanilla option;

    private BestOf(Vanilla option) {
        this.option = option;
    }

    /** Makes a call or a put on the highest spot. */
    public static BestOf of(OptionType type, double strike) {
        return new BestOf(Vanilla.of(type, strike));
    }

    /** Returns the option that is written on the highest spot. */
    public Vanilla option() {
        return option;
    }

    @Override
    public Optional<String> mismatch(Model model) {
        return MultiBlackScholes.mismatch(model);
    }

    @Override
    public Follower follower(Model model, Exercise exercise) {
        return new Leaders(option, ((MultiBlackScholes) model).assets());
    }

    @Override
    public double scale() {
        return option.scale();
    }

    @Override
    public String toString() {
        return "best-of " + option;
    }

    private record Leaders(Vanilla option, int assets) implements StatelessFollower {
        @Override
        public void values(Paths paths, double[] values) {
            System.arraycopy(paths.spots(), 0, values, 0, paths.count());
            for (int k = 1; k < assets; k++) {
                Lanes.max(values, paths.variable(k), paths.count());
            }
            option.values(values, values, paths.count());
        }

        @Override
        public int features() {
            return Math.min(assets, LEADERS);
        }

        @Override
        public void features(Paths paths, double[][] features) {
            int count = paths.count();
            double[] challenger = paths.scratch(0);
            for (int rank = 0; rank < features(); rank++) {
                Arrays.fill(features[rank], 0, count, 0);
            }
            for (int k = 0; k < assets; k++) {
                System.arraycopy(paths.variable(k), 0, challenger, 0, count);
                for (int rank = 0; rank < features(); rank++) {
                    keepHigher(features[rank], challenger, count);
                }
            }
        }

        private static void keepHigher(double[] holder, double[] challenger, int count) {
            for (int i = 0; i < count; i++) {
                double one = holder[i];
                double other = challenger[i];
                holder[i] = Math.max(one, other);
                challenger[i] = Math.min(one, other);
            }
        }
    }
}
