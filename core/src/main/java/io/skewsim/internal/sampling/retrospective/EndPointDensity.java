package io.skewsim.internal.sampling.retrospective;

import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.sampling.law.SkewKernel;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.BridgeLocalTime;
import io.skewsim.internal.sampling.variate.StepEnvelope;
import java.io.Serializable;
import java.util.List;

/**
 * The density e^B(y)·(k₀ + k₁) from which step 1 draws the end point y, with k₀ and k₁ from {@link SkewKernel}. It has four parts:
 * the paths that miss the interface and end below it (0) or above it (1), and those that touch it and end below (2) or above (3).
 */
final class EndPointDensity implements StepEnvelope.Target, Serializable {
    private static final long serialVersionUID = 1;

    private final SingleInterface model;
    private final double start;
    private final double time;

    EndPointDensity(SingleInterface model, double time) {
        this.model = model;
        this.time = time;
        start = model.start();
    }

    private static boolean touches(int part) {
        return part >= 2;
    }

    @Override
    public List<Interval> supports() {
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

    /**
     * The log density is B, plus a concave function, plus a monotone one. A concave function lies above its chord, and nowhere by more
     * than twice the gap at the middle. The chord's slope is added to B before that is bounded, since the two largely cancel.
     */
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
            return SkewKernel.logGaussian(time, y - start);
        }
        double weight = SkewKernel.sideWeight(model.junction().skewness(), part == 2 ? -1 : 1);
        return StrictMath.log(weight) + SkewKernel.logTouch(time, model.theta(), Math.abs(start) + Math.abs(y));
    }

    /** The log of the share of the free kernel that misses the interface. */
    private double monotoneFactor(int part, double y) {
        return model.hasInterface() && !touches(part) ? SkewKernel.logBridgeMisses(time, start, y) : 0;
    }

    /** The local time of the path to an end point that was drawn from a part. */
    double drawLocalTime(int part, double end, BlockRandom random) {
        return touches(part) ? BridgeLocalTime.sample(Math.abs(start) + Math.abs(end), model.theta(), time, random) : 0;
    }
}
