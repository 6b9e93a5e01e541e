package io.skewsim.internal.walk;

import io.skewsim.SamplingException;
import io.skewsim.internal.numeric.Interval;

/** The clock that rings at rate λ − φ on the true process, and at the constant rate λ on the reference. */
final class RingClock {
    private RingClock() {}

    /** Rates worth trying: each is at least sup φ, and some are not small beside |inf φ|. */
    static double[] candidateRates(Interval phi) {
        double least = Math.max(phi.upper(), 0);
        double deficit = Math.max(-phi.lower(), 0);
        if (deficit == 0) {
            return new double[] {least};
        }
        return new double[] {
            Math.max(least, deficit / 2),
            Math.max(least, deficit),
            least + deficit,
            least + 2 * deficit,
            least + 4 * deficit
        };
    }

    /** Encloses the weight 1 − φ/λ of a move that ends on a ring; with λ = 0 none does. */
    static Interval weight(Interval phi, double rate) {
        return rate == 0 ? Interval.ZERO : phi.map(value -> 1 - value / rate);
    }

    static double checked(double probability) {
        if (!(probability <= 1 + 1e-6 && probability >= -1e-6)) {
            throw new SamplingException("an acceptance ratio is " + probability + "; please report the model");
        }
        return probability;
    }
}
