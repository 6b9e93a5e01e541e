package io.skewsim.internal.sampling.walk.move;

import io.skewsim.internal.sampling.path.Work;
import io.skewsim.internal.sampling.path.WorkMeter;
import io.skewsim.internal.sampling.variate.BesselBall;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.UniformExit;
import io.skewsim.internal.sampling.zigzag.Zigzag;
import io.skewsim.internal.sampling.zigzag.ZigzagPath;
import java.util.Optional;

/** The generators and working memory of one stream's moves, and the count of their work. For one thread. */
public final class MoveVariates {
    /** Working memory that a package of moves keeps for each stream, and that only that package reads. */
    public interface Workspace {}

    public final BlockRandom random;

    public final BesselBall bessel;
    public final UniformExit exits;

    /**
     * Draws a local time that is recorded but that no acceptance test needed. It has a generator of its own, so that
     * recording changes no other draw. Empty unless local times are recorded.
     */
    public final Optional<UniformExit> exitsAside;

    /** Null until the stream's first move under a forcing. */
    public Workspace workspace;

    /** Work reaches the meter in batches of this size, which keeps it out of the inner loop. */
    private static final int BATCH = 1024;

    /** The batch size in use. It is 1 in a trial that polls often to see where the moves are made. */
    private final int batch;

    private final WorkMeter meter;
    private RunningExtremes boundless;
    private ZigzagPath zigzagPath;
    private int proposals;
    private int rejections;

    public MoveVariates(BlockRandom random, WorkMeter meter, boolean localTime) {
        this.random = random;
        this.meter = meter;
        batch = random.allowance().betweenPolls() < BATCH ? 1 : BATCH;
        bessel = new BesselBall(random);
        exits = new UniformExit(random);
        exitsAside = localTime ? Optional.of(new UniformExit(random.aside())) : Optional.empty();
    }

    /**
     * Returns the extremes to use for a path that records none. They are made on first use, since their tables take
     * time to build.
     */
    public RunningExtremes boundless() {
        if (boundless == null) {
            boundless = RunningExtremes.boundless(random);
        }
        return boundless;
    }

    /** Returns the stream's state for the zigzag, of which a walk has at most one. */
    public ZigzagPath zigzagPath(Zigzag plan) {
        if (zigzagPath == null) {
            zigzagPath = new ZigzagPath(plan, random, meter);
        }
        return zigzagPath;
    }

    /** Counts a move whose bounds are worked out as it is made. */
    public void countBounds() {
        meter.record(Work.MOVE_BOUNDS, 1);
    }

    public void countRejection() {
        rejections++;
        countMove();
    }

    public void countMove() {
        if (++proposals == batch) {
            flush();
        }
    }

    /** Passes the counts so far to the meter. */
    public void flush() {
        int proposed = proposals;
        if (proposed == 0) {
            return;
        }
        meter.record(Work.MOVES, proposed - rejections);
        proposals = 0;
        rejections = 0;
        meter.count(Work.MOVE_PROPOSALS, proposed);
    }
}
