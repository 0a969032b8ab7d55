/** An example plugin: a model, a payoff and a solver. */
module org.example.cev {
    requires transitive dev.snell.api;

    exports org.example.cev;

    provides dev.snell.api.Plugin with
            org.example.cev.internal.ExamplePlugin;
}
