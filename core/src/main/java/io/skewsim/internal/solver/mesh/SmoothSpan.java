package io.skewsim.internal.solver.mesh;

import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.solver.element.Element;

/** A part of a layer on which the formulas are tame: the largest element there, its length in y, and bounds on b, σ and the killing. */
record SmoothSpan(Element whole, Interval layer, double length, Interval drift, double sigma, double killing) {
    Interval span() {
        return whole.span();
    }

    SmoothSpan joined(SmoothSpan next) {
        return new SmoothSpan(
                new Element(span().hull(next.span()), whole.layer(), whole.below(), next.whole.above()),
                layer,
                length + next.length,
                drift.hull(next.drift),
                Math.max(sigma, next.sigma),
                Math.max(killing, next.killing));
    }
}
