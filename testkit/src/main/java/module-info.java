import org.jspecify.annotations.NullMarked;

/** Tests that any solver, ours or a plugin's, should pass. */
@NullMarked
module dev.snell.testkit {
    requires static org.jspecify;
    requires transitive dev.snell.api;
    requires transitive org.junit.jupiter.api;
    requires transitive com.tngtech.archunit;
    requires de.siegmar.fastcsv;

    exports dev.snell.testkit;
}
