package dev.snell.app.console;

import java.util.Locale;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.DoubleSupplier;

/** A progress bar on standard error. It appears only on a terminal, and only once the work has taken a while. */
public final class Progress implements AutoCloseable {
    private static final long FIRST_DELAY_MILLIS = 700;
    private static final long DELAY_MILLIS = 150;
    private static final int WIDTH = 30;

    private final Console console;
    private final LongAdder rows = new LongAdder();
    private volatile DoubleSupplier expectedRows = () -> 1;
    private volatile double fractionOfJob;
    private boolean closed;

    private Progress(Console console) {
        this.console = console;
    }

    public static Progress start(Console console) {
        Progress progress = new Progress(console);
        if (console.errIsTerminal()) {
            Thread painter = new Thread(progress::paintUntilClosed, "snell-progress");
            painter.setDaemon(true);
            painter.start();
        }
        return progress;
    }

    /** Starts counting rows, towards an estimate that is NaN while it is unknown. */
    public void expect(DoubleSupplier estimate) {
        rows.reset();
        expectedRows = estimate;
    }

    /** Counts finished rows, from any thread. */
    public void advance(int finishedRows) {
        fractionOfJob = 0;
        rows.add(finishedRows);
    }

    /** Takes the fraction done of the one long job that is running. */
    public void within(double fraction) {
        fractionOfJob = fraction;
    }

    private synchronized void paintUntilClosed() {
        try {
            for (long delay = FIRST_DELAY_MILLIS; !closed; delay = DELAY_MILLIS) {
                wait(delay);
                if (!closed) {
                    console.showStatus(line());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    String line() {
        long done = rows.sum();
        double expected = expectedRows.getAsDouble();
        String count = expected == 1 ? "" : String.format(Locale.ROOT, " %,d rows", done);
        if (!(expected > 0)) {
            return count;
        }
        double fraction = Math.max(0, Math.min(1, (done + fractionOfJob) / expected));
        int filled = (int) (WIDTH * fraction);
        return "[" + "#".repeat(filled) + " ".repeat(WIDTH - filled) + "] " + (int) (100 * fraction) + "%" + count;
    }

    @Override
    public synchronized void close() {
        closed = true;
        notifyAll();
        console.clearStatus();
    }
}
