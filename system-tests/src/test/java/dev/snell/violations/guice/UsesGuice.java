package dev.snell.violations.guice;

import com.google.inject.Injector;

/** Breaks the rule that keeps Guice in the app. */
record UsesGuice(Injector injector) {}
