package org.example.cev.internal;

import dev.snell.api.Description;
import dev.snell.api.Factory;
import dev.snell.api.Market;
import dev.snell.api.Model;
import dev.snell.api.Parameters;
import dev.snell.api.Payoff;
import dev.snell.api.Plugin;
import dev.snell.api.Solver;
import java.util.List;
import org.example.cev.Cev;
import org.example.cev.Straddle;

/** Gives the model, the payoff and the solver their names. Columns, flags and help follow from the descriptions. */
public final class ExamplePlugin implements Plugin {
    @Override
    public List<Factory<Model>> models() {
        Description description = Description.of("cev", "Constant elasticity of variance")
                .with(Market.PARAMETERS)
                .with(Cev.SCALE, Cev.ELASTICITY);
        return List.of(new Factory<>(
                description, row -> new Cev(Market.from(row), row.get(Cev.SCALE), row.get(Cev.ELASTICITY))));
    }

    @Override
    public List<Factory<Payoff>> payoffs() {
        Description description =
                Description.of("straddle", "A call and a put with one strike").with(Parameters.STRIKE);
        return List.of(new Factory<>(description, row -> new Straddle(row.get(Parameters.STRIKE))));
    }

    @Override
    public List<Solver> solvers() {
        return List.of(new BaroneAdesiWhaley());
    }
}
