package io.skewsim.internal.sampling.walk.move;

import io.skewsim.internal.compile.lamperti.GirsanovWeight;
import io.skewsim.internal.compile.lamperti.WeightBounds;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.sampling.variate.Squeeze;
import java.util.List;
import java.util.stream.Stream;

/**
 * The probability of accepting a proposal that ends at y inside its set: e^D(y)/S, times 1 − φ(y)/λ if it ended on a
 * ring. D is the potential less that of the reference, and the ceiling S keeps the probability at most 1.
 */
public final class MoveAcceptance {
    private MoveAcceptance() {}

    /** Returns log S for the set that the strips cover. */
    public static double logCeiling(List<WeightBounds> strips, double ringRate) {
        double ceiling = Double.NEGATIVE_INFINITY;
        for (WeightBounds strip : strips) {
            double ring = StopReason.RING.factor(strip.phi(), ringRate).upper();
            ceiling = Math.max(ceiling, strip.potential().upper() + (ring > 1 ? StrictMath.log(ring) : 0));
        }
        return ceiling;
    }

    /**
     * Tabulates that probability: curve 0 without a ring, and curve 1 with one. The strips divide the domain equally.
     */
    public static Squeeze of(GirsanovWeight weights, Interval domain, List<WeightBounds> strips, double ringRate) {
        double logCeiling = logCeiling(strips, ringRate);
        List<Squeeze.Curve> curves = Stream.of(StopReason.PLAIN, StopReason.RING)
                .map(stop -> new Squeeze.Curve(
                        y -> Math.exp(weights.potential(y) - logCeiling) * stop.factor(weights, y, ringRate),
                        strips.stream()
                                .map(strip -> strip.potential()
                                        .map(potential -> StrictMath.exp(potential - logCeiling))
                                        .times(stop.factor(strip.phi(), ringRate)))
                                .toList()))
                .toList();
        return new Squeeze(domain.lower(), strips.size() / domain.width(), 1, curves);
    }
}
