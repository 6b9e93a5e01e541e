package io.skewsim.internal.solver.mesh;

import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.solver.element.Element;

/**
 * A part of a layer on which the formulas are smooth, and which elements divide.
 *
 * @param whole the one element that would cover it
 * @param layer the span of its layer
 * @param length its length at unit diffusion
 * @param drift the range of b on it
 * @param sigma a bound on σ
 * @param killing a bound on the rate of killing
 */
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
