package dev.snell.asian.pde;

import dev.snell.api.Boundary;
import dev.snell.numerics.grid.Contact;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where each party stops at one time, in ranges of the average over the spot.
 *
 * @param time years from today
 * @param buyer where the buyer exercises
 * @param seller where the seller cancels
 * @param slopeJump how much the price's slope rises across a ratio of 1; 0 unless the seller cancels there
 */
record Stopping(double time, List<Contact> buyer, List<Contact> seller, double slopeJump) {
    /** Returns the regions in the spot over the average. */
    Boundary.Slice slice() {
        return Boundary.Slice.at(
                time,
                Stream.concat(inverted(Boundary.Party.HOLDER, buyer), inverted(Boundary.Party.SELLER, seller))
                        .toList());
    }

    private static Stream<Boundary.Region> inverted(Boundary.Party party, List<Contact> ranges) {
        return ranges.stream()
                .map(range -> new Boundary.Region(party, 1 / range.upper(), 1 / Math.max(range.lower(), 0)))
                .sorted(Comparator.comparingDouble(Boundary.Region::lower));
    }
}
