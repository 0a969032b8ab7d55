package dev.snell.benchmarks;

import dev.snell.api.Contract;
import dev.snell.api.Exercise;
import dev.snell.api.Model;
import dev.snell.api.Pricer;
import dev.snell.api.Request;
import dev.snell.api.Valuation;
import dev.snell.benchmarks.Report.Figure;
import dev.snell.montecarlo.LiborMarketModel;
import dev.snell.montecarlo.MonteCarloSettings;
import dev.snell.montecarlo.Swaption;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.finmath.exception.CalculationException;
import net.finmath.marketdata.model.curves.DiscountCurveFromForwardCurve;
import net.finmath.marketdata.model.curves.ForwardCurve;
import net.finmath.marketdata.model.curves.ForwardCurveInterpolation;
import net.finmath.montecarlo.BrownianMotionFromMersenneRandomNumbers;
import net.finmath.montecarlo.interestrate.LIBORMonteCarloSimulationFromLIBORModel;
import net.finmath.montecarlo.interestrate.models.LIBORMarketModelFromCovarianceModel;
import net.finmath.montecarlo.interestrate.models.covariance.LIBORCorrelationModelExponentialDecay;
import net.finmath.montecarlo.interestrate.models.covariance.LIBORCovarianceModelFromVolatilityAndCorrelation;
import net.finmath.montecarlo.interestrate.models.covariance.LIBORVolatilityModelFromGivenMatrix;
import net.finmath.montecarlo.interestrate.products.BermudanSwaption;
import net.finmath.montecarlo.process.EulerSchemeFromProcessModel;
import net.finmath.stochastic.RandomVariable;
import net.finmath.time.TimeDiscretization;
import net.finmath.time.TimeDiscretizationFromArray;

/**
 * A 1-into-10-year Bermudan swaption beside finmath-lib: one factor, the spot measure, quarterly predictor-corrector
 * steps. finmath-lib fits and prices on one set of paths; Snell needs two sets, and runs with as many in each and with
 * as many in all. An error is three standard errors.
 */
public final class SwaptionComparison {
    private static final double ACCRUAL = 0.25;
    private static final int FIRST_PERIOD = 4;
    private static final int PERIODS = 44;
    private static final double RATE = 0.1;
    private static final double VOL = 0.2;
    private static final double NOTIONAL = 10_000;
    private static final int PATHS = 50_000;

    private SwaptionComparison() {}

    /** Prints the table. */
    public static void main(String[] arguments) {
        System.setProperty("net.finmath.montecarlo.process.EulerSchemeFromProcessModel.isUseMultiThreadding", "false");
        System.setProperty("java.util.concurrent.ForkJoinPool.common.parallelism", "0");
        RandomVariable payoffs = finmath();
        Figure peer = new Figure(Timing.seconds(SwaptionComparison::finmath), 3 * payoffs.getStandardError());

        Pricer pricer = Pricer.load();
        Swaption swaption = Swaption.of(Swaption.Type.PAYER, RATE, FIRST_PERIOD * ACCRUAL, PERIODS * ACCRUAL, ACCRUAL)
                .withNotional(NOTIONAL);
        Contract contract = Contract.of(swaption, Exercise.bermudan(swaption.exerciseTimes()));
        Model model = LiborMarketModel.of(ACCRUAL, Collections.nCopies(PERIODS, RATE), List.of(VOL));
        Request oneSided = Request.defaults().with(MonteCarloSettings.DUAL_PATHS, 0);

        Report.title("A 1-into-10-year Bermudan swaption, in basis points", "finmath-lib");
        for (int paths : new int[] {PATHS, PATHS / 2}) {
            Request request = oneSided.with(MonteCarloSettings.PATHS, paths).with(MonteCarloSettings.FIT_PATHS, paths);
            double seconds = Timing.seconds(() -> pricer.price(contract, model, request));
            Valuation value = pricer.price(contract, model, request);
            String name = String.format(
                    Locale.ROOT,
                    "%,d paths give %.1f; twice %,d give %.1f",
                    PATHS,
                    payoffs.getAverage(),
                    paths,
                    value.price());
            Report.row(
                    name,
                    peer,
                    new Figure(
                            seconds, 3 * Objects.requireNonNull(value.outputs().get("std_error"))));
        }
    }

    private static RandomVariable finmath() {
        TimeDiscretization resets = new TimeDiscretizationFromArray(0.0, PERIODS, ACCRUAL);
        TimeDiscretization steps = new TimeDiscretizationFromArray(0.0, PERIODS, ACCRUAL);
        double[][] vols = new double[PERIODS][PERIODS];
        for (int step = 0; step < PERIODS; step++) {
            Arrays.fill(vols[step], step + 1, PERIODS, VOL);
        }
        ForwardCurve curve = ForwardCurveInterpolation.createForwardCurveFromForwards(
                "forwards", new double[] {0}, new double[] {RATE}, ACCRUAL);
        LIBORCovarianceModelFromVolatilityAndCorrelation covariance =
                new LIBORCovarianceModelFromVolatilityAndCorrelation(
                        steps,
                        resets,
                        new LIBORVolatilityModelFromGivenMatrix(steps, resets, vols),
                        new LIBORCorrelationModelExponentialDecay(steps, resets, 1, 0));
        double[] fixings = IntStream.range(FIRST_PERIOD, PERIODS)
                .mapToDouble(resets::getTime)
                .toArray();
        boolean[] exercisable = new boolean[fixings.length];
        Arrays.fill(exercisable, true);
        BermudanSwaption swaption = new BermudanSwaption(
                exercisable,
                fixings,
                each(ACCRUAL),
                Arrays.stream(fixings).map(time -> time + ACCRUAL).toArray(),
                each(NOTIONAL),
                each(RATE));
        try {
            EulerSchemeFromProcessModel process = new EulerSchemeFromProcessModel(
                    new LIBORMarketModelFromCovarianceModel(
                            resets, curve, new DiscountCurveFromForwardCurve(curve), covariance),
                    new BrownianMotionFromMersenneRandomNumbers(steps, 1, PATHS, 42),
                    EulerSchemeFromProcessModel.Scheme.PREDICTOR_CORRECTOR);
            return swaption.getValue(0, new LIBORMonteCarloSimulationFromLIBORModel(process));
        } catch (CalculationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static double[] each(double value) {
        return DoubleStream.generate(() -> value).limit(PERIODS - FIRST_PERIOD).toArray();
    }
}
