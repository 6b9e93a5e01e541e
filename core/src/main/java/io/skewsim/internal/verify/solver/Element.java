package io.skewsim.internal.verify.solver;

import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.numeric.Interval;
import java.util.Optional;

/** An interval of x within one of the model's layers, the conditions at its two ends, and the singular end that it may hold. */
record Element(Interval span, int layer, Condition below, Condition above, Optional<Junction.Singular> tip) {
    Element(Interval span, int layer, Condition below, Condition above) {
        this(span, layer, below, above, Optional.empty());
    }

    Element on(Interval other) {
        return new Element(other, layer, below, above, tip);
    }

    /** One of several equal parts, counted from 0. */
    Element part(long index, long parts) {
        return new Element(
                new Interval(edge(index, parts), edge(index + 1, parts)),
                layer,
                index == 0 ? below : Condition.PLAIN,
                index == parts - 1 ? above : Condition.PLAIN);
    }

    /** The part that holds x, or else the nearest. */
    long partAt(double x, long parts) {
        return Math.max(0, Math.min(parts - 1, (long) ((x - span.lower()) / span.width() * (double) parts)));
    }

    private double edge(long index, long parts) {
        return index == parts ? span.upper() : span.lower() + span.width() * ((double) index / (double) parts);
    }

    /** In [−1, 1], for the point base + offset. The two stay apart so that a distant origin costs no digits. */
    double local(double base, double offset) {
        return Math.max(-1, Math.min(1, 2 * ((base - span.lower()) + offset) / span.width() - 1));
    }
}
