package dev.snell.montecarlo;

import dev.snell.api.BlackScholes;
import dev.snell.api.Curve;
import dev.snell.api.Greek;
import dev.snell.api.InvalidInputException;
import dev.snell.api.Model;
import dev.snell.api.Parameter;
import dev.snell.api.Parameters;
import dev.snell.api.PathModel;
import dev.snell.api.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Correlated lognormal assets, dSᵢ = (r − qᵢ) Sᵢ dt + σᵢ Sᵢ dWᵢ: {@code MultiBlackScholes.of(List.of(100.0, 90.0),
 * List.of(0.2), List.of(0.5)).withRate(0.05)}.
 *
 * <p>Its delta, vega and yield rho move all the assets by the same amount.
 */
public final class MultiBlackScholes implements PathModel {
    /** Today's prices of the assets. */
    public static final Parameter<List<Double>> SPOTS = Parameter.numbers(
                    "spots", Unit.PRICE, "today's price of each asset")
            .above(0)
            .atMost(1e15);

    /** The vols. */
    public static final Parameter<List<Double>> VOLS = Parameter.numbers(
                    "vol", Unit.VOL, "one volatility, or one for each asset")
            .atLeast(0)
            .atMost(100);

    /** The dividend yields. */
    public static final Parameter<List<Double>> DIVIDEND_YIELDS = Parameter.numbers(
                    "dividend_yield", Unit.RATE, "one dividend yield, or one for each asset")
            .atLeast(-20)
            .atMost(20)
            .orElse(List.of(0.0));

    /** The correlations. */
    public static final Parameter<List<Double>> CORRELATION = Parameter.numbers(
                    "correlation", Unit.NONE, "one for all pairs, or the matrix or its upper triangle, row by row")
            .atLeast(-1)
            .atMost(1);

    private static final int MOST_ASSETS = 200;

    private final double[] spots;
    private final double[] vols;
    private final double[] yields;
    private final double[][] loadings;
    private final Curve rate;

    private MultiBlackScholes(double[] spots, double[] vols, double[] yields, double[][] loadings, Curve rate) {
        this.spots = spots;
        this.vols = vols;
        this.yields = yields;
        this.loadings = loadings;
        this.rate = Parameters.RATE.check(rate);
    }

    /**
     * Makes the model with zero rates and yields.
     *
     * @param vols one, or one for each asset
     * @param correlation one for all pairs, or row by row either the whole matrix or the part above its diagonal
     * @throws InvalidInputException if the correlations do not form a positive semi-definite matrix
     */
    public static MultiBlackScholes of(List<Double> spots, List<Double> vols, List<Double> correlation) {
        int assets = spots.size();
        if (assets < 1 || assets > MOST_ASSETS) {
            throw InvalidInputException.of(SPOTS.name(), assets + " values", "1 to " + MOST_ASSETS + " values");
        }
        return new MultiBlackScholes(
                OneOrEach.expand(SPOTS, spots, assets, "assets"),
                OneOrEach.expand(VOLS, vols, assets, "assets"),
                new double[assets],
                FactorLoadings.of(matrix(CORRELATION.check(correlation), assets), assets),
                Curve.flat(0));
    }

    private static double[][] matrix(List<Double> given, int assets) {
        int pairs = assets * (assets - 1) / 2;
        boolean whole = assets > 1 && given.size() == assets * assets;
        if (!whole && given.size() != 1 && given.size() != pairs) {
            throw InvalidInputException.of(
                    CORRELATION.name(),
                    given.size() + " values",
                    "one value, the " + pairs + " above the diagonal, or all " + assets * assets);
        }
        double[][] matrix = new double[assets][assets];
        int pair = 0;
        for (int row = 0; row < assets; row++) {
            matrix[row][row] = 1;
            for (int column = row + 1; column < assets; column++) {
                matrix[row][column] = given.get(whole ? row * assets + column : pair++ % given.size());
                matrix[column][row] = matrix[row][column];
            }
        }
        for (int k = 0; whole && k < given.size(); k++) {
            if (Math.abs(given.get(k) - matrix[k / assets][k % assets]) > 1e-12) {
                throw InvalidInputException.of(
                        CORRELATION.name(),
                        given.get(k) + " in row " + (k / assets + 1) + ", column " + (k % assets + 1),
                        "symmetric with 1 on its diagonal");
            }
        }
        return matrix;
    }

    /** Returns this model with a flat, continuously compounded rate. */
    public MultiBlackScholes withRate(double flatRate) {
        return withRate(Curve.flat(flatRate));
    }

    /** Returns this model with a curve of zero rates. */
    public MultiBlackScholes withRate(Curve zeroRates) {
        return new MultiBlackScholes(spots, vols, yields, loadings, zeroRates);
    }

    /** Returns this model with one dividend yield, or one for each asset. */
    public MultiBlackScholes withDividendYields(List<Double> dividendYields) {
        return new MultiBlackScholes(spots, vols, forEachAsset(DIVIDEND_YIELDS, dividendYields), loadings, rate);
    }

    private double[] forEachAsset(Parameter<List<Double>> parameter, List<Double> values) {
        return OneOrEach.expand(parameter, values, assets(), "assets");
    }

    /** Returns the number of assets. */
    public int assets() {
        return spots.length;
    }

    /** Returns one asset on its own, counting from 0. */
    public BlackScholes asset(int index) {
        return BlackScholes.spot(spots[index])
                .rate(rate)
                .dividendYield(yields[index])
                .vol(vols[index]);
    }

    double[][] loadings() {
        return loadings;
    }

    /** Returns why a payoff on several assets cannot be written on a model, if it cannot. */
    static Optional<String> mismatch(Model model) {
        return model instanceof MultiBlackScholes
                ? Optional.empty()
                : Optional.of("the payoff needs the model multi-black-scholes");
    }

    @Override
    public double scale() {
        return Arrays.stream(spots).max().orElseThrow();
    }

    @Override
    public Dynamics dynamics(double expiry) {
        return new MultiAssetDynamics(
                IntStream.range(0, assets()).mapToObj(this::asset).toList(), loadings);
    }

    @Override
    public Optional<Model> shifted(Greek greek, double amount) {
        return switch (greek) {
            case DELTA ->
                Optional.of(new MultiBlackScholes(
                        forEachAsset(SPOTS, OneOrEach.shifted(spots, amount)), vols, yields, loadings, rate));
            case VEGA ->
                Optional.of(new MultiBlackScholes(
                        spots, forEachAsset(VOLS, OneOrEach.shifted(vols, amount)), yields, loadings, rate));
            case RHO_RATE -> Optional.of(withRate(rate.shifted(amount)));
            case RHO_YIELD -> Optional.of(withDividendYields(OneOrEach.shifted(yields, amount)));
            case GAMMA, THETA -> Optional.empty();
        };
    }

    @Override
    public String toString() {
        return "multi-asset Black-Scholes (spots " + Arrays.toString(spots) + ", vols " + Arrays.toString(vols)
                + ", rate " + rate + ", yields " + Arrays.toString(yields) + ")";
    }
}
