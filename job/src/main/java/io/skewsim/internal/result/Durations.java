package io.skewsim.internal.result;

import io.skewsim.internal.numeric.NumberText;

/** Lengths of wall-clock time, measured and shown. */
public final class Durations {
    private Durations() {}

    /** The seconds that have passed since a reading of {@link System#nanoTime}. */
    public static double secondsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e9;
    }

    public static String show(double seconds) {
        if (seconds < 90) {
            return NumberText.show(seconds, 2) + " s";
        }
        if (seconds < 5400) {
            return NumberText.show(seconds / 60, 2) + " min";
        }
        return seconds < 86_400
                ? NumberText.show(seconds / 3600, 2) + " hours"
                : NumberText.show(seconds / 86_400, 2) + " days";
    }
}
