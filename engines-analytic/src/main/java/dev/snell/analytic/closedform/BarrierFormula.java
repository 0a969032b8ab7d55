package dev.snell.analytic.closedform;

import dev.snell.api.Barrier;

/**
 * The eight continuous barriers with rebates, by the reflection principle.
 *
 * <p>X = ±ln(Sₜ / S) is turned so that the barrier lies above it, at h. The payoff is paid where X ends on one side of
 * the strike k, so each price needs only the probability of ending there with or without having reached h.
 */
final class BarrierFormula {
    private final Barrier barrier;
    private final Lognormal law;
    private final LinearPayoff payoff;
    private final double direction;
    private final Jet level;
    private final Jet strike;

    BarrierFormula(Barrier barrier, Lognormal law) {
        this.barrier = barrier;
        this.law = law;
        this.payoff = LinearPayoff.of(barrier.underlying());
        this.direction = barrier.type().isUp() ? 1 : -1;
        this.level = law.distance(direction, barrier.level());
        this.strike = law.distance(direction, payoff.strike());
    }

    Jet price() {
        boolean out = barrier.type().isOut();
        if (barrier.isHitAt(law.spot().value())) {
            return out ? Jet.constant(barrier.rebate()) : payoff.price(law);
        }
        if (law.isCertain()) {
            return alongTheForward(out);
        }
        Jet option = payoff.priceOn(law, direction, out ? this::paysUnhit : this::paysHit);
        return barrier.rebate() == 0 ? option : option.plus(unitRebate(out).times(barrier.rebate()));
    }

    private Jet unitRebate(boolean out) {
        Motion motion = law.cashMotion(direction);
        return out
                ? motion.discountAtHit(level, law.interest())
                : law.discount().times(unhitBelow(motion, level));
    }

    private Jet alongTheForward(boolean out) {
        if (!barrier.isHitAt(law.forward().value())) {
            return out ? payoff.price(law) : law.discount().times(barrier.rebate());
        }
        if (!out) {
            return payoff.price(law);
        }
        Jet shareOfLife = level.over(law.carry().times(direction));
        return law.interest().times(shareOfLife).negated().exp().times(barrier.rebate());
    }

    /** Returns the probability of ending in the money without a hit. */
    private Jet paysUnhit(Motion motion) {
        if (!paysTowardsBarrier()) {
            return unhitBelow(motion, isStrikeBeyond() ? level : strike);
        }
        return isStrikeBeyond() ? Jet.ZERO : unhitBelow(motion, level).minus(unhitBelow(motion, strike));
    }

    /** Returns the probability of ending in the money after a hit. */
    private Jet paysHit(Motion motion) {
        if (isStrikeBeyond()) {
            Jet above = motion.endsAbove(strike);
            return paysTowardsBarrier() ? above : motion.reaches(level).minus(above);
        }
        Jet below = motion.reachesAndEndsBelow(level, strike);
        return paysTowardsBarrier() ? motion.reaches(level).minus(below) : below;
    }

    private Jet unhitBelow(Motion motion, Jet end) {
        return motion.endsBelow(end).minus(motion.reachesAndEndsBelow(level, end));
    }

    private boolean paysTowardsBarrier() {
        return payoff.side() == direction;
    }

    private boolean isStrikeBeyond() {
        return barrier.isHitAt(payoff.strike());
    }
}
