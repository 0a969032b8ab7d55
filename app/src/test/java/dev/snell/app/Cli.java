package dev.snell.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.CsvReader;
import dev.snell.app.console.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What a command line printed, and its exit status. */
public record Cli(int status, String out, String err) {
    /** All of an American put but its vol. */
    public static final String PUT = "--type put --exercise american --spot 100 --strike 100 --expiry 1 --rate 0.1";

    /** That put at a vol of 0.3, to six decimals. */
    public static final double PUT_PRICE = 8.337685;

    /** Runs a command line, whose first part is split at spaces. */
    public static Cli run(String line, Object... more) {
        return pipe(new byte[0], line, more);
    }

    public static Cli pipe(String input, String line, Object... more) {
        return pipe(input.getBytes(StandardCharsets.UTF_8), line, more);
    }

    public static Cli pipe(byte[] input, String line, Object... more) {
        String[] arguments = Stream.concat(
                        Arrays.stream(line.split(" ")), Arrays.stream(more).map(String::valueOf))
                .toArray(String[]::new);
        return capture(new ByteArrayInputStream(input), console -> Main.run(console, arguments));
    }

    static Cli capture(InputStream input, java.util.function.ToIntFunction<Console> program) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = program.applyAsInt(new Console(input, out, err, false, false));
        return new Cli(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    public List<String> header() {
        return CsvReader.builder().ofCsvRecord(out).stream()
                .findFirst()
                .orElseThrow()
                .getFields();
    }

    public List<String> column(String name) {
        assertFalse(out.isEmpty(), err);
        return CsvReader.builder().ofNamedCsvRecord(out).stream()
                .map(row -> row.getField(name))
                .toList();
    }

    public String cell(int row, String name) {
        return column(name).get(row);
    }

    public double number(int row, String name) {
        assertFalse(cell(row, name).isEmpty(), this::toString);
        return Double.parseDouble(cell(row, name));
    }

    /** Checks for a bad call: status 2, no table, and a message with some words. */
    public void assertRefused(String... words) {
        assertEquals(2, status, this::toString);
        assertEquals("", out);
        assertFalse(err.contains("Exception") || err.contains("internal error"), err);
        assertTold(words);
    }

    public void assertTold(String... words) {
        for (String word : words) {
            assertTrue(err.contains(word), () -> "'" + word + "' is not in: " + err);
        }
    }
}
