package io.skewsim.internal.sampling.variate;

import io.skewsim.internal.numeric.Interval;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** A density that rises to one mode and then falls, so that its values at the ends of a step bound it. */
final class Unimodal implements StepEnvelope.Target {
    private final Interval support;
    private final DoubleUnaryOperator shape;
    private final double mode;

    Unimodal(Interval support, DoubleUnaryOperator shape) {
        this.support = support;
        this.shape = shape;
        double lower = support.lower();
        double upper = support.upper();
        while (upper - lower > 1e-9) {
            double third = (upper - lower) / 3;
            if (shape.applyAsDouble(lower + third) < shape.applyAsDouble(upper - third)) {
                lower += third;
            } else {
                upper -= third;
            }
        }
        mode = lower;
    }

    @Override
    public List<Interval> supports() {
        return List.of(support);
    }

    @Override
    public double logAt(int part, double x) {
        return StrictMath.log(shape.applyAsDouble(x));
    }

    @Override
    public Interval logBounds(int part, double from, double to) {
        Interval ends = Interval.between(logAt(part, from), logAt(part, to));
        return from <= mode && mode <= to ? ends.hull(Interval.point(logAt(part, mode))) : ends;
    }
}
