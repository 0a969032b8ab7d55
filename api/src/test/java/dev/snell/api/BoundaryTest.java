package dev.snell.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.snell.api.Boundary.Party;
import dev.snell.api.Boundary.Region;
import dev.snell.api.Boundary.Slice;
import java.util.List;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.Test;

class BoundaryTest {
    @Test
    void interpolatesTheHoldersOneEdge() {
        Boundary boundary = Boundary.of(
                "spot",
                List.of(
                        Slice.at(1, List.of(Region.below(100))),
                        Slice.at(0, List.of(Region.below(80), new Region(Party.SELLER, 100, 100)))));
        assertEquals(85, boundary.at(0.25));
        assertThrows(NoSuchElementException.class, () -> boundary.at(1.1));
        assertThrows(NoSuchElementException.class, () -> boundary.at(-0.1));
    }

    @Test
    void doesNotPickOneOfTwoEdges() {
        Boundary boundary = Boundary.of("spot", List.of(Slice.at(0, List.of(new Region(Party.HOLDER, 40, 60)))));
        assertThrows(NoSuchElementException.class, () -> boundary.at(0));
    }
}
