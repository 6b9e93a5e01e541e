package io.skewsim.internal.sampling.walk.forced;

/** An interval that is summed in place, so that the bounds which are worked out at each move allocate nothing. */
final class IntervalSum {
    double lower;
    double upper;

    IntervalSum set(double least, double most) {
        lower = least;
        upper = most;
        return this;
    }

    IntervalSum add(double least, double most) {
        return set(lower + least, upper + most);
    }

    /** Adds the product of two intervals. */
    IntervalSum add(double least, double most, double otherLeast, double otherMost) {
        double a = least * otherLeast;
        double b = least * otherMost;
        double c = most * otherLeast;
        double d = most * otherMost;
        return add(Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
    }

    /** Adds c·v + v²/2 for v in an interval. */
    IntervalSum addParabola(double c, double least, double most) {
        double vertex = Math.max(least, Math.min(most, -c));
        return add(vertex * (c + vertex / 2), Math.max(least * (c + least / 2), most * (c + most / 2)));
    }

    double width() {
        return upper - lower;
    }
}
