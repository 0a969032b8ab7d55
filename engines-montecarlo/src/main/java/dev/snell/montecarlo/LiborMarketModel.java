package dev.snell.montecarlo;

import dev.snell.api.Greek;
import dev.snell.api.InvalidInputException;
import dev.snell.api.Model;
import dev.snell.api.Parameter;
import dev.snell.api.PathModel;
import dev.snell.api.Unit;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * The LIBOR market model of simple forward rates over equal periods from today, each a displaced lognormal: d(Fᵢ + a) =
 * (Fᵢ + a)(μᵢ dt + σᵢ dWᵢ), where Wᵢ and Wⱼ have the correlation exp(−decay |Tᵢ − Tⱼ|), reduced to a few factors.
 *
 * <p>On simulated {@link dev.snell.api.Paths}, variable i is the forward of period i, which stays at its fixing once it
 * has reset. Its rate rho and its vega move all the forwards, or all the vols, by the same amount.
 */
public final class LiborMarketModel implements PathModel {
    /** The length of a period. */
    public static final Parameter<Double> ACCRUAL = Parameter.number(
                    "accrual", Unit.YEARS, "years from one reset to the next")
            .atLeast(1e-3)
            .atMost(30);

    /** Today's forward rates. */
    public static final Parameter<List<Double>> FORWARDS = Parameter.numbers(
                    "forwards", Unit.RATE, "simple forward rates from today: one, or one for each period")
            .atLeast(-1)
            .atMost(20);

    /** The vols of the displaced forwards. */
    public static final Parameter<List<Double>> VOLS = Parameter.numbers(
                    "vol", Unit.VOL, "one volatility, or one for each forward")
            .atLeast(0)
            .atMost(5);

    /** The displacement. */
    public static final Parameter<Double> DISPLACEMENT = Parameter.number(
                    "displacement", Unit.RATE, "added to each forward to make it lognormal, so that it can be negative")
            .atLeast(0)
            .orElse(0.0);

    /** The number of factors. */
    public static final Parameter<Integer> FACTORS = Parameter.integer("factors", "independent Brownian motions")
            .atLeast(1)
            .atMost(100)
            .orElse(1);

    /** How fast correlation falls with the time between resets. */
    public static final Parameter<Double> CORRELATION_DECAY = Parameter.number(
                    "correlation_decay", Unit.NONE, "two forwards' correlation is exp(-this x the years between them)")
            .above(0)
            .atMost(10);

    static final int MOST_FORWARDS = 600;

    private final double accrual;
    private final double[] forwards;
    private final double[] vols;
    private final double displacement;
    private final double[][] loadings;

    private LiborMarketModel(
            double accrual, List<Double> forwards, List<Double> vols, double displacement, double[][] loadings) {
        this.accrual = ACCRUAL.checkNumber(accrual);
        this.forwards = OneOrEach.expand(FORWARDS, forwards, loadings.length, "periods");
        this.vols = OneOrEach.expand(VOLS, vols, loadings.length, "forwards");
        this.displacement = DISPLACEMENT.checkNumber(displacement);
        this.loadings = loadings;
        if (displacement * accrual >= 1) {
            throw InvalidInputException.of(
                    DISPLACEMENT.name(), displacement, "below 1/accrual, to keep bonds positive");
        }
        double lowest = Collections.min(forwards);
        if (lowest + displacement <= 0) {
            throw InvalidInputException.of(
                    FORWARDS.name(), "as low as " + lowest, "above minus the displacement, which is " + displacement);
        }
    }

    /** Makes the lognormal one-factor model from a forward for each period, and one vol or one for each forward. */
    public static LiborMarketModel of(double accrual, List<Double> forwards, List<Double> vols) {
        return displaced(accrual, forwards, vols, 0);
    }

    /** Makes the one-factor model whose forwards can fall to minus the displacement. */
    public static LiborMarketModel displaced(
            double accrual, List<Double> forwards, List<Double> vols, double displacement) {
        if (forwards.isEmpty() || forwards.size() > MOST_FORWARDS) {
            throw InvalidInputException.of(
                    FORWARDS.name(), forwards.size() + " values", "1 to " + MOST_FORWARDS + " values");
        }
        double[][] oneFactor = new double[forwards.size()][];
        Arrays.setAll(oneFactor, period -> new double[] {1});
        return new LiborMarketModel(accrual, forwards, vols, displacement, oneFactor);
    }

    /** Returns this model with the correlation exp(−decay |Tᵢ − Tⱼ|), reduced to its largest principal components. */
    public LiborMarketModel withFactors(int factors, double decay) {
        CORRELATION_DECAY.checkNumber(decay);
        if (FACTORS.check(factors) > periods()) {
            throw InvalidInputException.of(FACTORS.name(), factors, "at most the number of forwards, " + periods());
        }
        double[][] correlation = new double[periods()][periods()];
        for (int i = 0; i < periods(); i++) {
            for (int j = 0; j < periods(); j++) {
                correlation[i][j] = Math.exp(-decay * accrual * Math.abs(i - j));
            }
        }
        return changed(0, 0, FactorLoadings.of(correlation, factors));
    }

    private LiborMarketModel changed(double rateShift, double volShift, double[][] newLoadings) {
        return new LiborMarketModel(
                accrual,
                OneOrEach.shifted(forwards, rateShift),
                OneOrEach.shifted(vols, volShift),
                displacement,
                newLoadings);
    }

    /** Returns the years from one reset to the next. */
    public double accrual() {
        return accrual;
    }

    /** Returns the number of periods, which is that of the forwards. */
    public int periods() {
        return forwards.length;
    }

    /** Returns the number of independent Brownian motions. */
    public int factors() {
        return loadings[0].length;
    }

    /** Returns 0: rates have no price of their own, so the payoff sets the scale. */
    @Override
    public double scale() {
        return 0;
    }

    @Override
    public Dynamics dynamics(double expiry) {
        return new ForwardDynamics(accrual, forwards, vols, displacement, loadings);
    }

    @Override
    public Optional<Model> shifted(Greek greek, double amount) {
        return switch (greek) {
            case VEGA -> Optional.of(changed(0, amount, loadings));
            case RHO_RATE -> Optional.of(changed(amount, 0, loadings));
            case DELTA, GAMMA, THETA, RHO_YIELD -> Optional.empty();
        };
    }

    @Override
    public String toString() {
        return "LIBOR market model (" + periods() + " periods of " + accrual + " years, " + factors() + " factors)";
    }
}
