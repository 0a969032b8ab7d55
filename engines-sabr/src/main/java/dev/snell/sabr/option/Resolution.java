package dev.snell.sabr.option;

import static dev.snell.sabr.SabrSettings.SPOT_POINTS;
import static dev.snell.sabr.SabrSettings.STEPS;
import static dev.snell.sabr.SabrSettings.VOL_POINTS;

import dev.snell.api.InvalidInputException;
import dev.snell.api.Parameter;
import dev.snell.api.Request;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The size of a grid or a tree in time, the spot and α. */
public record Resolution(int steps, int spotPoints, int volPoints) {
    /** The settings that fix it. */
    public static final List<Parameter<?>> SETTINGS = List.of(STEPS, SPOT_POINTS, VOL_POINTS);

    private static final double MOST_NODES = 2e6;
    private static final double MOST_WORK = 5e9;
    private static final int RUNGS = 4;

    /** Tells whether a request fixes any of the three. */
    public static boolean isFixedBy(Request request) {
        return SETTINGS.stream().anyMatch(setting -> request.settings().containsKey(setting.name()));
    }

    /**
     * Returns this size with whichever of the three a request fixes.
     *
     * @throws InvalidInputException if that would take too much time or memory
     */
    public Resolution overriddenBy(Request request) {
        Resolution size = new Resolution(
                request.setting(STEPS).orElse(steps),
                request.setting(SPOT_POINTS).orElse(spotPoints),
                request.setting(VOL_POINTS).orElse(volPoints));
        if (!size.isAllowed()) {
            throw InvalidInputException.because(
                    SPOT_POINTS.name(),
                    String.format(
                            Locale.ROOT,
                            "%d steps of %d spot_points by %d vol_points are too many: the limits are %,.0f nodes in a"
                                    + " step and %,.0f in all",
                            size.steps,
                            size.spotPoints,
                            size.volPoints,
                            MOST_NODES,
                            MOST_WORK));
        }
        return size;
    }

    /**
     * Returns this size with a step at least for each period between dates.
     *
     * @throws InvalidInputException if a request asks for fewer steps
     */
    public Resolution landingOn(int periods, Request request) {
        if (steps < periods && request.setting(STEPS).isPresent()) {
            throw InvalidInputException.of(STEPS.name(), steps, "at least " + periods + ", to land on each date");
        }
        return new Resolution(Math.max(steps, periods), spotPoints, volPoints);
    }

    private boolean isAllowed() {
        return (double) spotPoints * volPoints <= MOST_NODES && work() <= MOST_WORK;
    }

    /** Returns steps × spot points × vol points, to which the time taken is in proportion. */
    public double work() {
        return (double) steps * spotPoints * volPoints;
    }

    /** Returns the size with every step halved. */
    public Resolution doubled() {
        return new Resolution(2 * steps, 2 * spotPoints - 1, 2 * volPoints - 1);
    }

    /** Returns a request at this size and at a few doublings of it. */
    public List<Request> ladder(Request request) {
        return Stream.iterate(this, Resolution::isAllowed, Resolution::doubled)
                .limit(RUNGS)
                .map(size -> request.with(STEPS, size.steps)
                        .with(SPOT_POINTS, size.spotPoints)
                        .with(VOL_POINTS, size.volPoints))
                .toList();
    }
}
