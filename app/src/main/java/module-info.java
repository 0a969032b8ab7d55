import org.jspecify.annotations.NullMarked;

/** The command line. It is open because picocli and Guice fill its private fields. */
@NullMarked
open module dev.snell.app {
    requires com.fasterxml.jackson.core;
    requires com.google.common;
    requires com.google.guice;
    requires de.siegmar.fastcsv;
    requires dev.snell.api;
    requires info.picocli;
    requires jakarta.inject;
    requires java.logging;
    requires org.dhatim.fastexcel.reader;
    requires static transitive org.jspecify;
}
