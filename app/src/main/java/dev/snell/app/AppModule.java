package dev.snell.app;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;
import dev.snell.api.Pricer;
import dev.snell.app.console.Console;
import dev.snell.app.output.Reporter;
import dev.snell.app.report.HtmlReporter;

/** What the commands are given. */
final class AppModule extends AbstractModule {
    private final Console console;
    private final Pricer pricer;

    AppModule(Console console, Pricer pricer) {
        this.console = console;
        this.pricer = pricer;
    }

    @Override
    protected void configure() {
        bind(Console.class).toInstance(console);
        bind(Pricer.class).toInstance(pricer);
        Multibinder.newSetBinder(binder(), Reporter.class).addBinding().to(HtmlReporter.class);
    }
}
