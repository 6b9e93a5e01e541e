package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.chain.Bounds;
import io.skewsim.internal.compile.chain.Weights;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.sampling.variate.Squeeze;
import java.util.List;
import java.util.stream.Stream;

/** The chance of accepting a move that ends at y inside its set: e^D(y) / S, times 1 − φ(y)/λ if it ended on a ring. */
final class Acceptance {
    private Acceptance() {}

    /** log S. */
    static double logCeiling(List<Bounds> strips, double ringRate) {
        double ceiling = Double.NEGATIVE_INFINITY;
        for (Bounds strip : strips) {
            double ring = Stop.RING.factor(strip.phi(), ringRate).upper();
            ceiling = Math.max(ceiling, strip.potential().upper() + (ring > 1 ? StrictMath.log(ring) : 0));
        }
        return ceiling;
    }

    /** Without a ring, then with one. The strips divide the domain equally. */
    static Squeeze of(Weights weights, Interval domain, List<Bounds> strips, double ringRate) {
        double logCeiling = logCeiling(strips, ringRate);
        List<Squeeze.Curve> curves = Stream.of(Stop.PLAIN, Stop.RING)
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
