package org.example.cev;

import dev.snell.testkit.ArchitectureRules;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String ROOT = Cev.class.getPackageName();

    @Test
    void keepsSnellsRulesForAPlugin() {
        ArchitectureRules.forPlugin(ROOT).check(ArchitectureRules.mainClasses(ROOT));
    }
}
