package dev.snell.api;

/** What the seller of a game option pays to cancel it, on top of the payoff: cash plus a fraction of the spot. */
public final class Penalty {
    /** The cash part. */
    public static final Parameter<Double> CASH = Parameters.price(
                    "penalty", "cash that the seller adds to the payoff to cancel")
            .atLeast(0);

    /** The part that is a fraction of the spot. */
    public static final Parameter<Double> SPOT_FRACTION = Parameter.number(
                    "penalty_rate", Unit.NONE, "fraction of the spot that the seller adds to the payoff to cancel")
            .atLeast(0);

    private final double cash;
    private final double spotFraction;

    private Penalty(double cash, double spotFraction) {
        this.cash = CASH.checkNumber(cash);
        this.spotFraction = SPOT_FRACTION.checkNumber(spotFraction);
    }

    /** Makes a penalty of a fixed sum. */
    public static Penalty cash(double amount) {
        return new Penalty(amount, 0);
    }

    /** Returns the cash part. */
    public double cash() {
        return cash;
    }

    /** Makes a penalty that is a fraction of the spot at the time of cancelling. */
    public static Penalty spotFraction(double fraction) {
        return new Penalty(0, fraction);
    }

    /** Returns the fraction of the spot. */
    public double spotFraction() {
        return spotFraction;
    }

    /** Returns the sum of two penalties. */
    public Penalty plus(Penalty other) {
        return new Penalty(cash + other.cash, spotFraction + other.spotFraction);
    }

    /** Returns the penalty at a spot. */
    public double at(double spot) {
        return cash + spotFraction * spot;
    }

    @Override
    public String toString() {
        return cash + " + " + spotFraction + " x spot";
    }
}
