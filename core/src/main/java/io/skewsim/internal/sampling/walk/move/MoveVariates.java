package io.skewsim.internal.sampling.walk.move;

import io.skewsim.internal.sampling.path.Work;
import io.skewsim.internal.sampling.path.WorkMeter;
import io.skewsim.internal.sampling.variate.BesselBall;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.UniformExit;
import io.skewsim.internal.sampling.zigzag.Zigzag;
import io.skewsim.internal.sampling.zigzag.ZigzagPath;
import java.util.Optional;

/** What the moves of one stream draw from, and count their work on. */
public final class MoveVariates {
    /** Working memory that a package of moves keeps for each stream, and that only that package reads. */
    public interface Workspace {}

    public final BlockRandom random;
    public final IntervalProposal interval;

    public final BesselBall bessel;
    public final UniformExit exits;

    /** For a local time that no acceptance needed, and that must shift no other draw. */
    public final Optional<UniformExit> exitsAside;

    /** Null until the stream's first move under a forcing. */
    public Workspace workspace;

    /** Work reaches the meter in batches of this size, which keeps it out of the inner loop. */
    private static final int BATCH = 1024;

    /** One, for a trial that must see where each move is made. */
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
        interval = new IntervalProposal(random);
        bessel = new BesselBall(random);
        exits = new UniformExit(random);
        exitsAside = localTime ? Optional.of(new UniformExit(random.aside())) : Optional.empty();
    }

    /** Stands in for the records of a path whose extremes are not asked for. Their tables are made on first use. */
    public RunningExtremes boundless() {
        if (boundless == null) {
            boundless = RunningExtremes.boundless(random);
        }
        return boundless;
    }

    /** A walk has at most one zigzag. */
    public ZigzagPath zigzagPath(Zigzag plan) {
        if (zigzagPath == null) {
            zigzagPath = new ZigzagPath(plan, random, meter);
        }
        return zigzagPath;
    }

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
