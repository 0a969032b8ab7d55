import org.jspecify.annotations.NullMarked;

/** Tests that any solver, ours or a plugin's, should pass. */
@NullMarked
module dev.snell.testkit {
    requires static transitive org.jspecify;
    requires transitive dev.snell.api;
    requires transitive org.junit.jupiter.api;
    requires de.siegmar.fastcsv;

    exports dev.snell.testkit;
}
