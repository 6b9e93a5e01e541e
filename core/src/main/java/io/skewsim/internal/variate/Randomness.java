package io.skewsim.internal.variate;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.L64X128Mix;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The generator of one block of draws, with the variates that every sampler needs. Single-threaded. */
public final class Randomness implements UniformRandomProvider {
    private UniformRandomProvider generator;
    private ZigguratSampler.NormalizedGaussian gaussian;
    private ZigguratSampler.Exponential exponential;

    public Randomness(long seed, long block) {
        restart(seed, block);
    }

    /** On a generator that a test scripts. */
    public Randomness(UniformRandomProvider generator) {
        use(generator);
    }

    /**
     * Moves to the stream of (seed, block). Blocks have different LCG increments and so lie on disjoint cycles. Within a
     * block, seeds share the LCG state and differ in the rest, so they lie a multiple of 2⁶⁴ steps apart.
     */
    public void restart(long seed, long block) {
        long key = mix(seed + mix(block));
        long increment = (block * 0x9e3779b97f4a7c15L) << 1 | 1;
        use(new L64X128Mix(increment, mix(~block), key, mix(key + 0x9e3779b97f4a7c15L)));
    }

    private void use(UniformRandomProvider source) {
        generator = source;
        gaussian = ZigguratSampler.NormalizedGaussian.of(source);
        exponential = ZigguratSampler.Exponential.of(source);
    }

    /** Stafford's thirteenth mixer, a bijection. */
    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    @Override
    public long nextLong() {
        return generator.nextLong();
    }

    /** Strictly between 0 and 1, and as likely as its complement. */
    public double uniform() {
        return ((generator.nextLong() >>> 11) | 1) * 0x1p-53;
    }

    public double gaussian() {
        return gaussian.sample();
    }

    public double exponential() {
        return exponential.sample();
    }

    /** An exponential given that it is below a limit; by lack of memory, that is its remainder. */
    public double exponentialBelow(double limit) {
        if (limit < 1e-3) {
            return -StrictMath.log1p(uniform() * StrictMath.expm1(-limit)); // the remainder would lose digits
        }
        double value = exponential.sample();
        return value < limit ? value : Math.abs(value - limit * Math.floor(value / limit));
    }
}
