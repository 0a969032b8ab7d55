package dev.snell.app.output;

/**
 * A further form of output beside the table. Bind one in the application's module: its picocli options are then added
 * to every command that writes a table.
 */
public interface Reporter {
    /** Tells whether its flags ask for a report. Commands keep their rows and findings only if so. */
    boolean isWanted();

    /** Writes the report, once the table is complete. */
    void write(Run run);
}
