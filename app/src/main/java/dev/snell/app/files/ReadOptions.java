package dev.snell.app.files;

import dev.snell.app.notation.DateOrder;
import dev.snell.app.notation.NumberStyle;
import java.nio.charset.Charset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that settle what a file leaves open. */
public final class ReadOptions {
    private enum Mark {
        POINT,
        COMMA
    }

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma, if a file's numbers leave it open")
    private @Nullable Mark decimal;

    @Option(names = "--date-order", paramLabel = "ORDER", description = "dmy, mdy or ymd, if the dates leave it open")
    private @Nullable DateOrder dateOrder;

    @Option(names = "--encoding", paramLabel = "NAME", description = "a file's encoding, if the guess is wrong")
    private @Nullable Charset encoding;

    @Option(names = "--sheet", paramLabel = "NAME", description = "the sheet to read from a workbook")
    private @Nullable String sheet;

    public Optional<NumberStyle> numberStyle() {
        return Optional.ofNullable(decimal).map(mark -> mark == Mark.POINT ? NumberStyle.POINT : NumberStyle.COMMA);
    }

    public Optional<DateOrder> dateOrder() {
        return Optional.ofNullable(dateOrder);
    }

    Optional<Charset> encoding() {
        return Optional.ofNullable(encoding);
    }

    Optional<String> sheet() {
        return Optional.ofNullable(sheet);
    }
}
