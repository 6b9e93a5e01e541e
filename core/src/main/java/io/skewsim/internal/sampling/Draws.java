package io.skewsim.internal.sampling;

import io.skewsim.internal.path.PathSampler;
import io.skewsim.internal.path.PathStream;
import io.skewsim.internal.variate.Randomness;

/** The numbered draws of a seed. Draw i belongs to block i / 1024, whose generator is keyed by (seed, block) alone. */
public final class Draws {
    /** Raised by any release that changes which value draw i takes, or which method {@code auto} picks. */
    public static final int STREAM_VERSION = 1;

    public static final int BLOCK_SIZE = 1024;

    /** No run has a negative block, so trials on it leave the draws of every run independent of them. */
    static final long TRIAL_BLOCK = -16;

    private final long seed;
    private final Randomness random;
    private final PathStream path;
    private long next;

    /** Positions the stream before draw {@code first}. */
    public Draws(PathSampler sampler, boolean localTime, long seed, long first) {
        this.seed = seed;
        random = new Randomness(seed, first / BLOCK_SIZE);
        path = sampler.open(random, localTime);
        next = first - first % BLOCK_SIZE;
        while (next < first) {
            advance();
        }
    }

    /** Makes the next draw and returns its number. */
    public long advance() {
        if (next % BLOCK_SIZE == 0) {
            random.restart(seed, next / BLOCK_SIZE);
        }
        path.next();
        return next++;
    }

    /** The last draw; the same object each time. */
    public PathStream path() {
        return path;
    }
}
