package dev.snell.app.notation;

import java.time.LocalTime;

/** The moment of valuation, and the conventions that turn a later date into years. */
public record Today(Moment asOf, DayCount dayCount, LocalTime expiryTime) {
    private static final double SECONDS_PER_DAY = 86_400;

    /** Returns the years until a date on which an option expires or may be exercised. */
    public double yearsUntil(Moment moment) {
        return yearsUntil(moment, expiryTime);
    }

    /** Returns the years until a date on which a share opens without its dividend. */
    public double yearsUntilStartOf(Moment moment) {
        return yearsUntil(moment, LocalTime.MIDNIGHT);
    }

    private double yearsUntil(Moment moment, LocalTime usualTime) {
        long seconds = 0;
        if (asOf.time().isPresent()) {
            seconds = moment.time().orElse(usualTime).toSecondOfDay()
                    - (long) asOf.time().get().toSecondOfDay();
            if (moment.time().isPresent()
                    && asOf.offset().isPresent()
                    && moment.offset().isPresent()) {
                seconds += asOf.offset().get().getTotalSeconds()
                        - (long) moment.offset().get().getTotalSeconds();
            }
        }
        return dayCount.years(asOf.date(), moment.date(), seconds / SECONDS_PER_DAY);
    }
}
