package io.skewsim.internal.sampling;

import io.skewsim.SamplingException;
import io.skewsim.internal.sampling.observer.Observations;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.path.Work;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.WorkAllowance;
import java.util.stream.Stream;

/** The numbered draws of a seed. Draw i belongs to block i / 1024, whose generator is keyed by (seed, block) alone. */
public final class Draws {
    /** Raised by any release that changes which value draw i takes, or which method {@code auto} picks. */
    public static final int STREAM_VERSION = 3;

    public static final int BLOCK_SIZE = 1024;

    /** The check for cancellation to give where nothing can cancel the work. */
    public static final Runnable UNCANCELLED = () -> {};

    /** No run has a negative block, so trials on it leave the draws of every run independent of them. */
    static final long TRIAL_BLOCK = -16;

    /**
     * The cursor is made anew after so many draws. The garbage collector packs old objects together, so old cursors of two threads
     * can come to share a cache line, which makes both over twice as slow. A new one lies in its own thread's memory.
     */
    private static final int RENEWAL = 16 * BLOCK_SIZE;

    private final DrawSource source;
    private final Runnable stopIfCancelled;

    /** By {@link Work#slot}: the work that earlier cursors have done. */
    private final long[] earlierWork = new long[Work.values().length];

    private Cursor cursor;

    /** All that a draw writes to, and the number of the next draw. */
    private static final class Cursor {
        final BlockRandom random;
        final PathStream path;
        final Observations observations;
        long next;

        Cursor(DrawSource source, long next, Runnable stopIfCancelled) {
            this.next = next;
            random = new BlockRandom(source.seed(), next / BLOCK_SIZE);
            random.allowance().pollWith(stopIfCancelled);
            Recording recording = source.recording();
            observations =
                    new Observations(recording.observers(), recording.times().size(), recording.observesStart());
            path = source.sampler().open(random, observations);
        }
    }

    /** Positions the stream before draw {@code first}. The check runs about once a millisecond, and cancels by throwing. */
    public Draws(DrawSource source, long first, Runnable stopIfCancelled) {
        this.source = source;
        this.stopIfCancelled = stopIfCancelled;
        cursor = new Cursor(source, first - first % BLOCK_SIZE, stopIfCancelled);
        while (cursor.next < first) {
            advance();
        }
    }

    /** Makes the next draw and returns its number. */
    public long advance() {
        long next = cursor.next;
        if (next % BLOCK_SIZE == 0) {
            beginBlock(next);
        }
        draw(cursor);
        return next;
    }

    /** Makes so many draws of one block, and keeps their positions at the first time. */
    void advance(int count, double[] positions) {
        advance();
        Cursor now = cursor;
        positions[0] = now.path.position(0);
        for (int k = 1; k < count; k++) {
            draw(now);
            positions[k] = now.path.position(0);
        }
    }

    private void draw(Cursor now) {
        long next = now.next;
        now.random.allowance().grant(source.mostWork());
        try {
            now.path.next();
        } catch (WorkAllowance.Exhausted e) {
            throw new SamplingException((next < 0 ? "a draw of the trial" : "draw " + next) + " needs "
                    + DrawCost.excess(source.mostWork(), now.path.whereabouts()) + ". Skipping it would bias the run");
        }
        now.next = next + 1;
    }

    private void beginBlock(long first) {
        if ((first + BLOCK_SIZE) % RENEWAL == 0) {
            Stream.of(Work.values()).forEach(kind -> earlierWork[kind.slot()] = work(kind));
            cursor = new Cursor(source, first, stopIfCancelled);
        }
        cursor.random.restart(source.seed(), first / BLOCK_SIZE);
    }

    /** The work of one kind that all draws so far have done. */
    public long work(Work kind) {
        return earlierWork[kind.slot()] + cursor.path.work(kind);
    }

    /** The last draw, until the next is made. */
    public PathStream path() {
        return cursor.path;
    }

    /** What the observers have recorded of the last draw. */
    public Observations observations() {
        return cursor.observations;
    }
}
