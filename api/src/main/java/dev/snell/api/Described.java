package dev.snell.api;

/** Something that a plugin provides under a name. */
public interface Described {
    /** Returns its name, summary and parameters; the same each time. */
    Description description();
}
