package dev.snell.sabr.hagan;

import dev.snell.sabr.Sabr;

/**
 * The implied vols of Hagan, Kumar, Lesniewski and Woodward, "Managing smile risk" (2002): expansions to first order in
 * the time to expiry. Either can be negative when ν² T is large.
 */
public final class HaganFormulas {
    private HaganFormulas() {}

    /** Returns the Black vol. */
    public static double lognormalVol(Sabr model, double forward, double strike, double expiry) {
        double power = 1 - model.beta();
        double logMoneyness = Math.log(forward / strike);
        double meanVol = meanVol(model, forward, strike);
        double squared = power * power * logMoneyness * logMoneyness;
        return meanVol
                / (1 + squared / 24 + squared * squared / 1920)
                * smileFactor(model.nu() * logMoneyness / meanVol, model.rho())
                * timeFactor(model, meanVol, power * power, expiry);
    }

    /** Returns the Bachelier vol, in units of price. */
    public static double normalVol(Sabr model, double forward, double strike, double expiry) {
        double beta = model.beta();
        double halfLog = Math.log(forward / strike) / 2;
        double meanVol = meanVol(model, forward, strike);
        // α (1 − β)(F − K) / (F^(1−β) − K^(1−β)), in a form that holds at F = K and at β = 1.
        double backbone = meanVol * Math.sqrt(forward * strike) * sinhRatio(halfLog) / sinhRatio((1 - beta) * halfLog);
        return backbone
                * smileFactor(model.nu() * 2 * Math.sinh(halfLog) / meanVol, model.rho())
                * timeFactor(model, meanVol, -beta * (2 - beta), expiry);
    }

    /** Returns the lognormal vol at the geometric mean of forward and strike. */
    private static double meanVol(Sabr model, double forward, double strike) {
        return model.alpha() * Math.pow(forward * strike, (model.beta() - 1) / 2);
    }

    private static double timeFactor(Sabr model, double meanVol, double curvature, double expiry) {
        double rho = model.rho();
        double nu = model.nu();
        double perYear = curvature * meanVol * meanVol / 24
                + rho * model.beta() * nu * meanVol / 4
                + (2 - 3 * rho * rho) * nu * nu / 24;
        return 1 + perYear * expiry;
    }

    /** Returns z / x(z), where x(z) = ln((√(1 − 2ρz + z²) + z − ρ) / (1 − ρ)), without cancellation near z = 0. */
    private static double smileFactor(double z, double rho) {
        if (z == 0) {
            return 1;
        }
        if (z < 0) {
            return smileFactor(-z, -rho);
        }
        double root = Math.sqrt((z - rho) * (z - rho) + (1 - rho) * (1 + rho));
        return z / Math.log1p(z * (1 + (z - 2 * rho) / (root + 1)) / (1 - rho));
    }

    private static double sinhRatio(double x) {
        return x == 0 ? 1 : Math.sinh(x) / x;
    }
}
