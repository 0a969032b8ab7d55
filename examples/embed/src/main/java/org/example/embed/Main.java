package org.example.embed;

import dev.snell.api.BlackScholes;
import dev.snell.api.Contract;
import dev.snell.api.Exercise;
import dev.snell.api.Greek;
import dev.snell.api.Model;
import dev.snell.api.Pricer;
import dev.snell.api.Request;
import dev.snell.api.Valuation;
import dev.snell.api.Vanilla;

/** Prices an American put with one engine's jar, no Guice and no JVM flags. */
public final class Main {
    private Main() {}

    /** Prints the price, its delta and the boundary half a year from now. */
    public static void main(String[] arguments) {
        Contract put = Contract.of(Vanilla.put(100), Exercise.american(1.0));
        Model market = BlackScholes.spot(100).rate(0.10).vol(0.30);
        Valuation value = Pricer.load()
                .price(put, market, Request.tolerance(1e-6).withGreeks().withBoundary());
        System.out.println("price " + value);
        System.out.println("delta " + value.greek(Greek.DELTA).orElseThrow());
        System.out.println(
                "exercise in six months below " + value.boundary().orElseThrow().at(0.5));
    }
}
