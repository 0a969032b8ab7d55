package dev.snell.analytic.integral;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The Greeks of puts that have a boundary. Delta and gamma are integrals over it. The others are central differences,
 * free of noise because both sides solve the same rung's equations to rounding.
 */
final class Sensitivities {
    private static final int SHIFTS = 6;

    private Sensitivities() {}

    /** Returns the Greeks of finished, polished climbs, in their order. */
    static List<UnitGreeks> of(Ladder ladder, List<Climb> climbs) {
        List<Climb> shifted = new ArrayList<>();
        for (Climb climb : climbs) {
            if (!climb.isExercised()) {
                for (UnitPut put : shifts(climb.put)) {
                    shifted.add(new Climb(put, Double.POSITIVE_INFINITY, climb.level, ladder.rung(0)));
                }
            }
        }
        List<Climb> withPremium =
                shifted.stream().filter(climb -> climb.put.hasPremium()).toList();
        Ascent.run(ladder, withPremium);
        Ascent.polish(ladder, withPremium);

        List<UnitGreeks> greeks = new ArrayList<>();
        int next = 0;
        for (Climb climb : climbs) {
            if (climb.isExercised()) {
                greeks.add(UnitGreeks.exercised(climb.put));
            } else {
                greeks.add(held(climb, ladder.rung(climb.level), shifted.subList(next, next + SHIFTS)));
                next += SHIFTS;
            }
        }
        return greeks;
    }

    /** Returns the put with its rate, yield and vol moved down and up. A rate stays at 0 or more: one boundary. */
    private static List<UnitPut> shifts(UnitPut put) {
        double spot = put.spot();
        double rate = put.rate();
        double yield = put.yield();
        double vol = put.vol();
        double step = Math.min(Math.max(1e-4 * vol, 1e-8), 1e-5);
        double volStep = Math.max(1e-4 * vol, Math.min(1e-8, 0.5 * vol));
        return List.of(
                new UnitPut(spot, Math.max(rate - step, 0.5 * rate), yield, vol),
                new UnitPut(spot, rate + step, yield, vol),
                new UnitPut(spot, rate, yield - step, vol),
                new UnitPut(spot, rate, yield + step, vol),
                new UnitPut(spot, rate, yield, vol - volStep),
                new UnitPut(spot, rate, yield, vol + volStep));
    }

    private static UnitGreeks held(Climb climb, Rung rung, List<Climb> shifted) {
        UnitValue integrals = AdaptivePrice.forGreeks(climb, rung);
        return new UnitGreeks(
                new UnitValue(climb.price(), Math.min(integrals.delta(), 0), Math.max(integrals.gamma(), 0)),
                difference(shifted.get(0), shifted.get(1), UnitPut::rate),
                difference(shifted.get(2), shifted.get(3), UnitPut::yield),
                Math.max(difference(shifted.get(4), shifted.get(5), UnitPut::vol), 0),
                false);
    }

    private static double difference(Climb down, Climb up, ToDoubleFunction<UnitPut> input) {
        return (formula(up) - formula(down)) / (input.applyAsDouble(up.put) - input.applyAsDouble(down.put));
    }

    private static double formula(Climb climb) {
        return climb.put.hasPremium()
                ? climb.formula
                : UnitValue.european(climb.put).price();
    }
}
