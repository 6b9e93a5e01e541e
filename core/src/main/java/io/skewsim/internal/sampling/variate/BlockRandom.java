package io.skewsim.internal.sampling.variate;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The random stream of one block of draws, with the variates that every sampler needs. Its contract is:
 *
 * <ul>
 *   <li>The stream depends on (seed, block) alone. {@link #restart} keeps nothing of the stream before, so a block
 *       gives the same draws in any task and in any order, provided that no sampler carries variates over.
 *   <li>Every variate takes the next words of that one stream. Adding, dropping or reordering a call therefore changes
 *       all later draws of the block. What only some runs record can be drawn from {@link #aside} instead.
 *   <li>Each round of a rejection loop spends from the {@link #allowance}, so that the loop can be stopped.
 *   <li>An instance serves one thread.
 * </ul>
 */
public final class BlockRandom implements UniformRandomProvider {
    /**
     * Flipping this bit of a block's number gives that of its second stream. The top two bits are 00 for a block of a
     * run and 11 for that of a trial, so a second stream is never the first stream of any block.
     */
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

    /** Draws from a generator that a test scripts. */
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

    /**
     * An independent second stream, which is restarted with this one and shares its allowance. It serves what is drawn
     * only on request, such as a local time, so that asking for that changes no other draw.
     */
    public BlockRandom aside() {
        if (aside == null) {
            aside = new BlockRandom(seed, block ^ ASIDE, allowance);
        }
        return aside;
    }

    /** The allowance that all samplers on this stream spend from. */
    public WorkAllowance allowance() {
        return allowance;
    }

    /**
     * Spends one unit of the allowance, for a round of a rejection loop that counts no work of its own. It draws
     * nothing.
     */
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

    /** A uniform variate strictly between 0 and 1, on a grid that makes u and 1 − u equally likely. */
    public double uniform() {
        return uniformFrom(generator.nextLong());
    }

    /**
     * (k + 1/2)/2⁵², where k is the top 52 bits. They are made the mantissa of a double in [1, 2), since the
     * instruction that converts a long to a double waits for the last use of its register.
     */
    static double uniformFrom(long bits) {
        return Double.longBitsToDouble(0x3ff0000000000000L | (bits >>> 12)) - (1 - 0x1p-53);
    }

    public double gaussian() {
        return gaussian.sample();
    }

    public double exponential() {
        return exponential.sample();
    }

    /**
     * A standard exponential given that it is below a limit. By lack of memory, that is an exponential modulo the
     * limit.
     */
    public double exponentialBelow(double limit) {
        if (limit < 1e-5) {
            return -StrictMath.log1p(uniform() * StrictMath.expm1(-limit)); // the remainder would lose digits
        }
        double value = exponential.sample();
        return value < limit ? value : Math.abs(value - limit * Math.floor(value / limit));
    }
}
