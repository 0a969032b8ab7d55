package dev.snell.montecarlo.rules;

import dev.snell.montecarlo.lanes.Lanes;

/** Says when to exercise before expiry. */
interface StoppingRule {
    /** Longstaff and Schwartz's rule: exercise when that pays at least the regression's value of continuing. */
    StoppingRule REGRESSION = (date, paths, margins, count) -> {
        System.arraycopy(paths.exercise(), 0, margins, 0, count);
        Lanes.addScaled(margins, -1, paths.continuation(), count);
    };

    /** Writes how far each path is inside the exercise region; negative outside. */
    void margins(int date, Snapshot paths, double[] margins, int count);

    /** Tells whether a path stops. Nobody exercises for nothing. */
    static boolean stops(double margin, double exerciseValue) {
        return margin >= 0 && exerciseValue > 0;
    }
}
