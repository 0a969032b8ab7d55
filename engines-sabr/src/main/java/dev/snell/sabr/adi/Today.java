package dev.snell.sabr.adi;

import dev.snell.api.Greek;
import dev.snell.api.Market;
import dev.snell.api.Valuation;
import dev.snell.numerics.grid.Interpolant;
import dev.snell.sabr.option.SabrOption;
import dev.snell.sabr.option.Sensitivities;
import dev.snell.sabr.twofactor.CraigSneyd;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Reads the price and four Greeks from today's values on a grid. */
final class Today {
    /** The Greeks that follow the price in {@link #figures}. */
    private static final List<Greek> GREEKS = List.of(Greek.DELTA, Greek.GAMMA, Greek.THETA, Greek.VEGA);

    /** The step in ρ and ν for their sensitivities. */
    private static final double SHIFT = 1e-2;

    private final SabrOption option;
    private final SabrGrid.Nodes nodes;
    private final double[][] values;
    private final CraigSneyd scheme;
    private final double[] floor;
    private final int level;
    private final int cell;

    Today(SabrOption option, SabrGrid.Nodes nodes, double[][] values, CraigSneyd scheme, double[] floor) {
        this.option = option;
        this.nodes = nodes;
        this.values = values;
        this.scheme = scheme;
        this.floor = floor;
        level = nodes.todaysLevel();
        cell = Interpolant.cell(nodes.forwards(), option.forward());
    }

    /** Returns the price, which near the boundary may be a little below the payoff. */
    double price() {
        return option.market().discount(option.expiry())
                * Interpolant.of(nodes.forwards(), values[level]).value(option.forward());
    }

    /**
     * Makes the valuation of this grid's {@link #figures}, or of their extrapolation.
     *
     * @param price prices under a shifted model, for the Greeks that no grid holds
     */
    Valuation valuation(double[] figures, double error, ToDoubleFunction<SabrOption> price) {
        boolean withGreeks = figures.length > 1;
        double payoff = option.immediateValue();
        double premium = figures[0] - payoff;
        if (payoff > 0 && (premium <= 0 || (premium <= error && touches(cell) && touches(cell + 1)))) {
            return option.asPayoff(error, withGreeks);
        }
        Valuation value = Valuation.of(Math.max(figures[0], 0), error);
        for (int i = 1; i < figures.length; i++) {
            value = value.with(GREEKS.get(i - 1), figures[i]);
        }
        return withGreeks ? new Sensitivities(option, price, SHIFT).addToRatesAndSmile(value) : value;
    }

    private boolean touches(int node) {
        return option.exercise().isContinuous() && values[level][node] == floor[node];
    }

    /** Returns the price and then, if asked, the {@link #GREEKS} of an option that is held. */
    double[] figures(boolean withGreeks) {
        if (!withGreeks) {
            return new double[] {price()};
        }
        Market market = option.market();
        double discount = market.discount(option.expiry());
        double growth = option.growthFrom(0);
        Interpolant.Reading here = held(values[level]);
        double delta = discount * growth * here.slope();
        double rate = SabrOption.instantly(market.rate(), 0);
        double carry = rate - SabrOption.instantly(market.dividendYield(), 0);
        double theta = rate * price()
                - carry * market.spot() * delta
                - discount * held(scheme.rates(values)[level]).value();
        double[] byAlpha =
                Arrays.stream(values).mapToDouble(line -> held(line).value()).toArray();
        double[] multiples = nodes.alphas();
        double vega = discount
                * (byAlpha[level + 1] - byAlpha[level - 1])
                / (option.model().alpha() * (multiples[level + 1] - multiples[level - 1]));
        return new double[] {price(), delta, discount * growth * growth * here.curvature(), theta, vega};
    }

    /** Reads a line at today's forward, from the spot's side of the boundary, across which gamma jumps. */
    private Interpolant.Reading held(double[] line) {
        int first = cell + 1;
        int last = cell;
        while (first > 0 && !touches(first - 1)) {
            first--;
        }
        while (last < line.length - 1 && !touches(last + 1)) {
            last++;
        }
        Interpolant whole = Interpolant.of(nodes.forwards(), line);
        return (last - first < 3 ? whole : whole.within(first, last)).read(option.forward());
    }
}
