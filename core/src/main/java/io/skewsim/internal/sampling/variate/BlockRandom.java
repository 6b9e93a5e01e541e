package io.skewsim.internal.sampling.variate;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The generator of one block of draws, with the variates that every sampler needs. Single-threaded. */
public final class BlockRandom implements UniformRandomProvider {
    /** No block of a run or a trial has this bit apart from its sign. */
    private static final long ASIDE = 1L << 62;

    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    private final WorkAllowance allowance;
    private UniformRandomProvider generator;
    private ZigguratSampler.NormalizedGaussian gaussian;
    private ZigguratSampler.Exponential exponential;
    private BlockRandom aside;
    private long seed;
    private long block;

    public BlockRandom(long seed, long block) {
        this(seed, block, new WorkAllowance());
    }

    private BlockRandom(long seed, long block, WorkAllowance allowance) {
        this.allowance = allowance;
        restart(seed, block);
    }

    /** On a generator that a test scripts. */
    public BlockRandom(UniformRandomProvider generator) {
        allowance = new WorkAllowance();
        use(generator);
    }

    /**
     * Moves to the stream of (seed, block). Distinct pairs get distinct, scrambled states of xoshiro256++ (Blackman and Vigna, 2021), whose period
     * is 2²⁵⁶ − 1: the chance that any two blocks of the largest run overlap is below 2⁻¹⁴⁰.
     */
    public void restart(long seed, long block) {
        this.seed = seed;
        this.block = block;
        if (aside != null) {
            aside.restart(seed, block ^ ASIDE);
        }
        long first = mix(seed + GOLDEN_GAMMA);
        long second = mix(first + mix(block + GOLDEN_GAMMA));
        long third = mix(second + GOLDEN_GAMMA);
        use(new XoShiRo256PlusPlus(first ^ mix(third), second, third, mix(third + first + GOLDEN_GAMMA)));
    }

    /** A second stream that follows this one from block to block, for what is drawn only on request and must not shift the other draws. */
    public BlockRandom aside() {
        if (aside == null) {
            aside = new BlockRandom(seed, block ^ ASIDE, allowance);
        }
        return aside;
    }

    /** Of all that draws on this generator. */
    public WorkAllowance allowance() {
        return allowance;
    }

    /** Counts a round of a loop that has no kind of work of its own. */
    public void retry() {
        allowance.spend(1);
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
        return uniformFrom(generator.nextLong());
    }

    /** From the top 52 bits, by way of [1, 2): converting a long would wait on the register's last use. */
    static double uniformFrom(long bits) {
        return Double.longBitsToDouble(0x3ff0000000000000L | (bits >>> 12)) - (1 - 0x1p-53);
    }

    public double gaussian() {
        return gaussian.sample();
    }

    public double exponential() {
        return exponential.sample();
    }

    /** An exponential given that it is below a limit; by lack of memory, that is its remainder. */
    public double exponentialBelow(double limit) {
        if (limit < 1e-5) {
            return -StrictMath.log1p(uniform() * StrictMath.expm1(-limit)); // the remainder would lose digits
        }
        double value = exponential.sample();
        return value < limit ? value : Math.abs(value - limit * Math.floor(value / limit));
    }
}
