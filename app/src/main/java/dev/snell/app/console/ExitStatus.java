package dev.snell.app.console;

/** What the process tells its caller. */
public final class ExitStatus {
    public static final int OK = 0;

    /** A row was invalid or unsupported; the others were done. */
    public static final int FAILED_ROWS = 1;

    /** The call or the file was bad. */
    public static final int REFUSED = 2;

    private ExitStatus() {}
}
