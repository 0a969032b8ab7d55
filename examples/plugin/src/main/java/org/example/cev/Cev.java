package org.example.cev;

import dev.snell.api.Diffusion;
import dev.snell.api.Greek;
import dev.snell.api.Market;
import dev.snell.api.Model;
import dev.snell.api.Parameter;
import dev.snell.api.Unit;
import java.util.Optional;

/**
 * Cox's constant elasticity of variance: dS = (r − q) S dt + scale × S^elasticity dW.
 *
 * <p>Being a {@link Diffusion} is all that Snell's grid and simulation ask of it.
 *
 * @param market the spot, rates and dividends
 * @param volScale the vol at a spot of 1
 * @param elasticity 1 for Black-Scholes; less makes the vol rise as the spot falls
 */
public record Cev(Market market, double volScale, double elasticity) implements Diffusion {
    /** The column {@code cev_scale} and the flag {@code --cev-scale}. */
    public static final Parameter<Double> SCALE =
            Parameter.number("cev_scale", Unit.NONE, "the vol at a spot of 1").above(0);

    /** The column {@code elasticity} and the flag {@code --elasticity}. */
    public static final Parameter<Double> ELASTICITY = Parameter.number(
                    "elasticity", Unit.NONE, "the power of the spot in its moves")
            .atLeast(0)
            .atMost(1);

    /** Checks the parameters. */
    public Cev {
        SCALE.check(volScale);
        ELASTICITY.check(elasticity);
    }

    @Override
    public void localVols(double from, double to, double[] spots, double[] vols, int count) {
        for (int i = 0; i < count; i++) {
            vols[i] = volScale * Math.pow(spots[i], elasticity - 1);
        }
    }

    @Override
    public boolean hasStationaryVol() {
        return true;
    }

    @Override
    public Optional<Model> shifted(Greek greek, double amount) {
        return market.shifted(greek, amount).map(moved -> new Cev(moved, volScale, elasticity));
    }
}
