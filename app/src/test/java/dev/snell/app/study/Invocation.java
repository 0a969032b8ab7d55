package dev.snell.app.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.snell.app.Main;
import dev.snell.app.console.Console;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** A finished run of the program. */
public record Invocation(int status, String out, String err) {
    /** The market of Ukai and Uno, and of Yamamoto. */
    public static final String PAPER = " --spot 100 --strike 100 --expiry 1 --rate 0.1 --vol 0.3 ";

    public static final String PUT = " --type put --exercise american" + PAPER;
    public static final String CALL = " --type call --exercise european" + PAPER;

    /** Runs the words of a line, followed by arguments that may have spaces. */
    public static Invocation of(String line, String... more) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(
                new Console(InputStream.nullInputStream(), out, err, false, false),
                Stream.concat(Stream.of(line.strip().split(" +")), Stream.of(more))
                        .toArray(String[]::new));
        return new Invocation(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    List<NamedCsvRecord> rows() {
        assertEquals(0, status, err);
        return CsvReader.builder().ofNamedCsvRecord(out).stream().toList();
    }

    List<String> column(String name) {
        return rows().stream().map(row -> row.getField(name)).toList();
    }

    double[] numbers(String name) {
        return column(name).stream().mapToDouble(Double::parseDouble).toArray();
    }

    public void assertRefused(String words) {
        assertEquals(2, status, err);
        assertTrue(err.contains(words), err);
    }
}
