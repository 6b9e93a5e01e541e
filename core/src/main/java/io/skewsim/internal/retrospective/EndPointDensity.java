package io.skewsim.internal.retrospective;

import io.skewsim.internal.law.SkewKernel;
import io.skewsim.internal.variate.BridgeLocalTime;
import io.skewsim.internal.variate.Randomness;

/** Step 1's density, with the kernels at a fixed time. */
final class EndPointDensity extends KernelDensity {
    private static final long serialVersionUID = 1;

    private final double time;

    EndPointDensity(SingleInterface model, double time) {
        super(model);
        this.time = time;
    }

    @Override
    double logFree(double displacement) {
        return SkewKernel.logGaussian(time, displacement);
    }

    @Override
    double logMissShare(double y) {
        return SkewKernel.logBridgeMisses(time, start, y);
    }

    @Override
    double logTouch(double s) {
        return SkewKernel.logTouch(time, model.junction().theta(), s);
    }

    /** The local time of the path to an end point that was drawn from a part. */
    double drawLocalTime(int part, double end, Randomness random) {
        return touches(part)
                ? BridgeLocalTime.sample(
                        Math.abs(start) + Math.abs(end), model.junction().theta(), time, random)
                : 0;
    }
}
