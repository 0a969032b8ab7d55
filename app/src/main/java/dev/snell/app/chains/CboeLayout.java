package dev.snell.app.chains;

import dev.snell.api.Parameters;
import dev.snell.app.files.Sheet;
import dev.snell.app.inputs.Vocabulary;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Cboe's quote table: calls and puts side by side with their symbols, below titles that hold the spot and the time. */
final class CboeLayout implements Layout {
    private static final Map<String, String> NAMES =
            Map.of("expirationdate", "expiry", "calls", "symbol", "puts", "symbol", "lastsale", "last");

    @Override
    public boolean matches(Sheet sheet, List<String> keys) {
        return keys.contains("calls") && keys.contains("puts") && SideBySide.strikeBetween(keys, "bid") >= 0;
    }

    @Override
    public Sheet read(Sheet sheet, List<String> keys) {
        Sheet options = SideBySide.split(sheet, SideBySide.strikeBetween(keys, "bid"), NAMES, cell -> cell);
        return withTitle(withTitle(options, "last:", Parameters.SPOT.name()), "date:", Vocabulary.AS_OF);
    }

    private static Sheet withTitle(Sheet sheet, String label, String input) {
        return sheet.origin().titles().stream()
                .flatMap(title -> title.filled().stream())
                .filter(cell -> cell.toLowerCase(Locale.ROOT).startsWith(label))
                .findFirst()
                .map(cell -> sheet.withTitleValue(
                        input, cell.substring(label.length()).strip()))
                .orElse(sheet);
    }
}
