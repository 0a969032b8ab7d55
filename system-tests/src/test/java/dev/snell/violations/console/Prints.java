package dev.snell.violations.console;

/** Breaks the rule against console output. */
final class Prints {
    void report() {
        System.out.println("done");
    }
}
