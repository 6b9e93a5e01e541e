package io.skewsim.internal.solver.element;

import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.numeric.Interval;
import java.util.List;
import java.util.Optional;

/** An interval of x within one of the model's layers, the conditions at its two ends, and the singular end that it may hold. */
public record Element(
        Interval span, int layer, NodeCondition below, NodeCondition above, Optional<Junction.Singular> tip) {
    public Element(Interval span, int layer, NodeCondition below, NodeCondition above) {
        this(span, layer, below, above, Optional.empty());
    }

    /** The same element, moved to another span. */
    public Element on(Interval other) {
        return new Element(other, layer, below, above, tip);
    }

    /** One of several equal parts, counted from 0. */
    public Element part(long index, long parts) {
        return new Element(
                new Interval(edge(index, parts), edge(index + 1, parts)),
                layer,
                index == 0 ? below : NodeCondition.PLAIN,
                index == parts - 1 ? above : NodeCondition.PLAIN);
    }

    public List<Element> splitAt(double x) {
        return List.of(
                new Element(new Interval(span.lower(), x), layer, below, NodeCondition.PLAIN),
                new Element(new Interval(x, span.upper()), layer, NodeCondition.PLAIN, above));
    }

    /** The part that holds x, or else the nearest. */
    public long partAt(double x, long parts) {
        return Math.max(0, Math.min(parts - 1, (long) ((x - span.lower()) / span.width() * (double) parts)));
    }

    private double edge(long index, long parts) {
        return index == parts ? span.upper() : span.lower() + span.width() * ((double) index / (double) parts);
    }

    /**
     * The coordinate in [−1, 1] of the point base + offset. The two are not added, so a distant origin costs no digits.
     */
    public double local(double base, double offset) {
        return Math.max(-1, Math.min(1, 2 * ((base - span.lower()) + offset) / span.width() - 1));
    }
}
