package dev.snell.benchmarks;

import dev.snell.api.BlackScholes;
import dev.snell.api.Contract;
import dev.snell.api.Exercise;
import dev.snell.api.Market;
import dev.snell.api.OptionType;
import dev.snell.api.Penalty;
import dev.snell.api.Pricer;
import dev.snell.api.Request;
import dev.snell.api.Valuation;
import dev.snell.api.Vanilla;
import dev.snell.asian.Asian;
import dev.snell.asian.Average;
import dev.snell.benchmarks.Report.Figure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Asians to an error of 1e-3, against QuantLib.
 *
 * <p>QuantLib has no American or game Asian, so the yardstick for those is its grid on a vanilla put. Its simulation
 * stops at one standard error of 1e-3, which asks less of it than Snell's bound does. Times are the mean over several
 * markets, and errors the largest distance from a much finer price.
 */
public final class AsianComparison {
    private static final Pricer PRICER = Pricer.load();
    private static final double TOLERANCE = 1e-3;
    private static final double STRIKE = 100;
    private static final double DAYS = 360;

    private AsianComparison() {}

    /** Prints the tables. */
    public static void main(String[] arguments) {
        List<BlackScholes> markets = new ArrayList<>();
        for (double spot : new double[] {95, 105}) {
            for (double dividendYield : new double[] {0, 0.04}) {
                for (double vol : new double[] {0.2, 0.3, 0.4}) {
                    markets.add(BlackScholes.spot(spot)
                            .rate(0.05)
                            .dividendYield(dividendYield)
                            .vol(vol));
                }
            }
        }
        earlyExercise(markets);
        // The simulation takes seconds for each price.
        arithmeticEuropeans(markets.subList(0, 2));
    }

    private static void earlyExercise(List<BlackScholes> markets) {
        Report.title("Floating-strike Asians with early exercise", "QuantLib's 800 x 800 vanilla grid");
        Exercise american = Exercise.american(1);
        Exercise game = Exercise.game(1, Penalty.spotFraction(0.05));
        Figure grid = quantLib("grid", Contract.of(Vanilla.put(STRIKE), american), markets);
        Asian call = Asian.floating(OptionType.CALL, Average.GEOMETRIC);
        Asian put = Asian.floating(OptionType.PUT, Average.ARITHMETIC).seasoned(0.5, 100);
        Report.row("American, geometric call, fresh", grid, snell(Contract.of(call, american), markets));
        Report.row("American, arithmetic put, seasoned", grid, snell(Contract.of(put, american), markets));
        Report.row("game, geometric call, seasoned", grid, snell(Contract.of(call.seasoned(0.5, 100), game), markets));
        Report.row("game, arithmetic put, seasoned", grid, snell(Contract.of(put, game), markets));
    }

    private static void arithmeticEuropeans(List<BlackScholes> markets) {
        Report.title("European calls on an arithmetic average", "QuantLib's control-variate simulation");
        for (int observations : new int[] {12, 36}) {
            Asian asian =
                    Asian.fixed(OptionType.CALL, Average.ARITHMETIC, STRIKE).withObservations(observations);
            Contract call = Contract.of(asian, Exercise.european(1));
            Report.row(
                    observations + " observations",
                    quantLib("simulation", call, markets, observations, TOLERANCE),
                    snell(call, markets));
        }
    }

    private static Figure quantLib(String engine, Contract contract, List<BlackScholes> markets, double... more) {
        List<double[]> rows = markets.stream().map(model -> row(model, more)).toList();
        List<double[]> output = QuantLib.run("asian", rows, engine);
        return new Figure(output.get(0)[0], largestError(contract, markets, i -> output.get(i + 1)[0]));
    }

    private static double[] row(BlackScholes model, double[] more) {
        Market market = model.market();
        DoubleStream terms = DoubleStream.of(
                market.spot(),
                STRIKE,
                DAYS,
                market.rate().level(),
                market.dividendYield().level(),
                model.vol().level());
        return DoubleStream.concat(terms, Arrays.stream(more)).toArray();
    }

    private static Figure snell(Contract contract, List<BlackScholes> markets) {
        Request request = Request.tolerance(TOLERANCE);
        Supplier<List<Valuation>> work = () -> markets.stream()
                .map(model -> PRICER.price(contract, model, request))
                .toList();
        List<Valuation> values = work.get();
        return new Figure(
                Timing.seconds(work) / markets.size(),
                largestError(contract, markets, i -> values.get(i).price()));
    }

    private static double largestError(Contract contract, List<BlackScholes> markets, IntToDoubleFunction prices) {
        Request fine = Request.tolerance(TOLERANCE / (contract.exercise().isEuropean() ? 1000 : 50));
        return IntStream.range(0, markets.size())
                .mapToDouble(i -> Math.abs(prices.applyAsDouble(i)
                        - PRICER.price(contract, markets.get(i), fine).price()))
                .max()
                .orElseThrow();
    }
}
