package dev.snell.analytic.closedform;

import dev.snell.api.Barrier;
import dev.snell.api.BlackScholes;
import dev.snell.api.Curve;
import dev.snell.api.Description;
import dev.snell.api.Greek;
import dev.snell.api.Job;
import dev.snell.api.Lookback;
import dev.snell.api.Payoff;
import dev.snell.api.Solver;
import dev.snell.api.Valuation;
import dev.snell.api.Vanilla;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** Prices European vanillas, digitals, barriers and lookbacks under Black-Scholes by their formulas. */
public final class ClosedFormSolver implements Solver {
    private static final Description DESCRIPTION = Description.of(
            "closed-form", "Formulas for European vanillas, digitals, and continuous barriers and lookbacks");

    // Constants, since every row of a file is offered to this solver first.
    private static final Optional<String> EARLY_EXERCISE = Optional.of("early exercise has no formula");
    private static final Optional<String> OTHER_MODEL = Optional.of("the model must be black-scholes");
    private static final Optional<String> OTHER_PAYOFF = Optional.of("it has no formula for this payoff");
    private static final Optional<String> CASH_DIVIDENDS = Optional.of("cash dividends are not supported");
    private static final Optional<String> DISCRETE = Optional.of("discrete observations have no formula");
    private static final Optional<String> CURVES =
            Optional.of("barriers and lookbacks have a formula only for a flat rate, yield and vol");

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public OptionalInt rank() {
        return OptionalInt.of(10);
    }

    @Override
    public Optional<String> refusal(Job job) {
        return job.exercise().isEuropean() ? europeanRefusal(job) : EARLY_EXERCISE;
    }

    private static Optional<String> europeanRefusal(Job job) {
        if (!(job.model() instanceof BlackScholes model)) {
            return OTHER_MODEL;
        }
        if (!model.market().dividends().until(job.expiry()).isEmpty()) {
            return CASH_DIVIDENDS;
        }
        Payoff payoff = job.payoff();
        if (payoff instanceof Barrier barrier) {
            return LinearPayoff.fits(barrier.underlying()) ? pathRefusal(model, barrier.observations()) : OTHER_PAYOFF;
        }
        if (payoff instanceof Lookback lookback) {
            return pathRefusal(model, lookback.observations());
        }
        return LinearPayoff.fits(payoff) ? Optional.empty() : OTHER_PAYOFF;
    }

    private static Optional<String> pathRefusal(BlackScholes model, OptionalInt observations) {
        if (observations.isPresent()) {
            return DISCRETE;
        }
        return model.isFlat() ? Optional.empty() : CURVES;
    }

    @Override
    public Valuation solve(Job job) {
        BlackScholes model = (BlackScholes) job.model();
        boolean wantsGreeks = job.request().wantsGreeks();
        if (job.payoff() instanceof Vanilla vanilla) {
            VanillaFormula formula = VanillaFormula.of(vanilla, model, job.expiry());
            Valuation value = Valuation.of(formula.price(), formula.roundingError());
            return wantsGreeks ? value.withGreeks(greeks(formula.sensitivities(model, job.expiry()), model)) : value;
        }
        Jet price = exoticPrice(job.payoff(), Lognormal.of(model, job.expiry()));
        Valuation value = Valuation.of(Math.max(price.value(), 0), price.error());
        return wantsGreeks ? value.withGreeks(greeks(price, model)) : value;
    }

    private static Jet exoticPrice(Payoff payoff, Lognormal law) {
        if (payoff instanceof Barrier barrier) {
            return new BarrierFormula(barrier, law).price();
        }
        if (payoff instanceof Lookback lookback) {
            return new LookbackFormula(lookback, law).price();
        }
        return LinearPayoff.of(payoff).price(law);
    }

    /** Takes theta from the Black-Scholes equation: θ = r V − (r − q) S Δ − σ² S² Γ / 2, with today's r, q and σ. */
    private static Map<Greek, Double> greeks(Jet price, BlackScholes model) {
        double spot = model.market().spot();
        double rate = shortEnd(model.market().rate());
        double carry = rate - shortEnd(model.market().dividendYield());
        double spread = shortEnd(model.vol()) * spot;
        double theta = rate * price.value() - carry * spot * price.delta() - 0.5 * spread * spread * price.gamma();
        return Map.of(
                Greek.DELTA, price.delta(),
                Greek.GAMMA, price.gamma(),
                Greek.THETA, theta,
                Greek.VEGA, price.vega(),
                Greek.RHO_RATE, price.rhoRate(),
                Greek.RHO_YIELD, price.rhoYield());
    }

    private static double shortEnd(Curve curve) {
        if (curve.isFlat()) {
            return curve.level();
        }
        double firstPillar = curve.times()[0];
        return curve.integral(0, firstPillar) / firstPillar;
    }
}
