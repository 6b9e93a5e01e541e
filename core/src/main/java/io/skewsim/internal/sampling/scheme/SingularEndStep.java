package io.skewsim.internal.sampling.scheme;

import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.singular.SingularTip;
import io.skewsim.internal.numeric.Interval;

/**
 * Euler's step in the tip of a singular end. Where σ vanishes and the drift points inward, it is full truncation: a path may
 * overshoot the end, and then takes the end's coefficients and is reported as on the end. Any other end that does not absorb mirrors,
 * since truncation would hold the path for ever or throw it to infinity.
 *
 * @param origin the end, in the scheme's g
 * @param slope the slope of g there
 */
record SingularEndStep(Junction.Singular end, double origin, double slope) implements EulerExtension {
    static boolean isInfinite(SingularTip tip) {
        return !Double.isFinite(tip.sigma(0) + tip.itoDrift(0));
    }

    static boolean canStartAt(SingularTip tip, Interval start) {
        return start.width() > 0 || start.lower() != tip.end() || !isInfinite(tip);
    }

    @Override
    public double barrier() {
        SingularTip tip = end.tip();
        if (end.absorbs()) {
            return tip.side().opposite().beside(origin);
        }
        boolean truncates = tip.sigma(0) == 0 && tip.itoDrift(0) > 0 && !isInfinite(tip);
        return truncates ? tip.side().sign() * Double.MAX_VALUE : origin;
    }

    @Override
    public double advance(double from, double dt, double dw) {
        SingularTip tip = end.tip();
        return from + slope * (inward() * tip.itoDrift(gap(from)) * dt + tip.sigma(gap(from)) * dw);
    }

    @Override
    public double toX(double g) {
        return end.x() + inward() * gap(g);
    }

    private double gap(double g) {
        return Math.max(0, inward() * (g - origin) / slope);
    }

    private int inward() {
        return -end.tip().side().sign();
    }
}
