package io.skewsim.internal.retrospective;

import io.skewsim.internal.law.SkewKernel;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.variate.StepEnvelope;
import java.io.Serializable;
import java.util.List;

/** A density e^B(y) (k₀ + k₁), in four parts: missing or touching the interface, and below or above it. */
abstract class KernelDensity implements StepEnvelope.Density, Serializable {
    static final int PARTS = 4;

    private static final long serialVersionUID = 1;

    final SingleInterface model;
    final double start;

    KernelDensity(SingleInterface model) {
        this.model = model;
        start = model.start();
    }

    static boolean touches(int part) {
        return part >= 2;
    }

    /** The log of the kernel with no interface, at a distance from the start. Concave. */
    abstract double logFree(double displacement);

    /** The log of the share of that kernel that misses the interface. Monotone on each side. */
    abstract double logMissShare(double y);

    /** log k₁ without its factor 1 + β sgn y, at s = |x| + |y|. Concave. */
    abstract double logTouch(double s);

    @Override
    public final List<Interval> supports() {
        Interval below = new Interval(model.range().lower(), 0);
        Interval above = new Interval(0, model.range().upper());
        if (!model.hasInterface()) {
            return List.of(below, above, Interval.ZERO, Interval.ZERO);
        }
        double skewness = model.junction().skewness();
        return List.of(
                start < 0 ? below : Interval.ZERO,
                start > 0 ? above : Interval.ZERO,
                skewness < 1 ? below : Interval.ZERO,
                skewness > -1 ? above : Interval.ZERO);
    }

    @Override
    public double logAt(int part, double y) {
        return model.potential(y) - model.potential(start) + concaveFactor(part, y) + monotoneFactor(part, y);
    }

    /** A concave function lies above its chord, and below it by twice the gap at the middle. */
    @Override
    public Interval logBounds(int part, double from, double to) {
        double left = concaveFactor(part, from);
        double right = concaveFactor(part, to);
        double bulge = Math.max(0, 2 * concaveFactor(part, (from + to) / 2) - left - right);
        return model.tiltedBounds(from, to, (right - left) / (to - from))
                .plus(model.potential(from) - model.potential(start) + left)
                .plus(new Interval(0, bulge))
                .plus(Interval.between(monotoneFactor(part, from), monotoneFactor(part, to)));
    }

    private double concaveFactor(int part, double y) {
        if (!touches(part)) {
            return logFree(y - start);
        }
        double weight = SkewKernel.sideWeight(model.junction().skewness(), part == 2 ? -1 : 1);
        return StrictMath.log(weight) + logTouch(Math.abs(start) + Math.abs(y));
    }

    private double monotoneFactor(int part, double y) {
        return model.hasInterface() && !touches(part) ? logMissShare(y) : 0;
    }
}
