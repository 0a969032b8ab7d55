package dev.snell.app.console;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;

/** The standard streams. Results go to standard output; messages and the progress line go to standard error. */
public final class Console {
    private final InputStream in;
    private final OutputStream out;
    private final PrintStream err;
    private final boolean outIsTerminal;
    private final boolean errIsTerminal;
    private final Set<String> warnedTopics = new HashSet<>();
    private int statusWidth;

    public Console(InputStream in, OutputStream out, OutputStream err, boolean outIsTerminal, boolean errIsTerminal) {
        this.in = in;
        this.out = out;
        this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
        this.outIsTerminal = outIsTerminal;
        this.errIsTerminal = errIsTerminal;
    }

    /** Returns the streams of this process. Java cannot ask about one stream alone, so the launcher says. */
    public static Console system() {
        String terminals = System.getProperty("snell.terminal");
        boolean both = terminals == null && hasTerminal();
        return new Console(
                System.in,
                // Unlike System.out, this reports a full disk or a closed pipe.
                new FileOutputStream(FileDescriptor.out),
                System.err,
                both || (terminals != null && terminals.contains("out")),
                both || (terminals != null && terminals.contains("err")));
    }

    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasTerminal() {
        int java = Runtime.version().feature();
        boolean consoleMayBeAPipe = java >= 22 && java < 25;
        return !consoleMayBeAPipe && System.console() != null;
    }

    /** Returns a text without control characters, with which a file's contents could drive the terminal. */
    public static String printable(String text) {
        char[] characters = text.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            if (Character.isISOControl(characters[i])) {
                characters[i] = ' ';
            }
        }
        return new String(characters);
    }

    public InputStream in() {
        return in;
    }

    public OutputStream out() {
        return out;
    }

    public boolean outIsTerminal() {
        return outIsTerminal;
    }

    public boolean errIsTerminal() {
        return errIsTerminal;
    }

    /** Writes to standard output. */
    public void print(String text) {
        try {
            out.write(text.getBytes(StandardCharsets.UTF_8));
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes a line to standard error. */
    public synchronized void tell(String message) {
        clearStatus();
        err.println("snell: " + printable(message));
    }

    public void warn(String message) {
        tell("warning: " + message);
    }

    /** Gives only the first warning on a topic, so that a million rows do not each repeat it. */
    public synchronized void warnOnce(String topic, Supplier<String> message) {
        if (warnedTopics.add(topic)) {
            warn(message.get());
        }
    }

    /** Runs something that writes to the terminal while the progress line is out of its way. */
    public synchronized void withoutStatus(Runnable writing) {
        clearStatus();
        writing.run();
    }

    synchronized void showStatus(String line) {
        err.print("\r" + line + " ".repeat(Math.max(0, statusWidth - line.length())));
        err.flush();
        statusWidth = line.length();
    }

    synchronized void clearStatus() {
        if (statusWidth > 0) {
            err.print("\r" + " ".repeat(statusWidth) + "\r");
            err.flush();
            statusWidth = 0;
        }
    }
}
