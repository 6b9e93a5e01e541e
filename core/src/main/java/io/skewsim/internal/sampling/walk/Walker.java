package io.skewsim.internal.sampling.walk;

import io.skewsim.SamplingException;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.singular.SingularTip;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.NumberText;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.observer.PathView;
import io.skewsim.internal.sampling.path.EntryPoint;
import io.skewsim.internal.sampling.path.WorkMeter;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;
import io.skewsim.internal.sampling.walk.move.RunningExtremes;
import java.util.Optional;

/** The path that a walk is drawing, as events act on it and observers read it. One serves all the paths of a stream, on one thread. */
public final class Walker implements PathView {
    private final WalkSampler sampler;
    private final PathState state;
    private final MoveVariates variates;
    private final EntryPoint start;
    /** The point at which an event has last put the path. */
    private final EntryPoint entry;
    /** Null unless the walk was planned with extremes. */
    private final PathExtremes extremes;

    /** The index of the present epoch. Its walk and its diffusion are kept beside it, since every stop reads them. */
    private int epoch;

    private EpochWalk walk;
    private UnitDiffusion diffusion;
    private double time;
    /** The present x, or NaN if it has not been worked out from the state since that last changed. */
    private double x;

    Walker(WalkSampler sampler, BlockRandom random, WorkMeter meter, boolean keepsLocalTime) {
        this.sampler = sampler;
        setEpoch(0);
        int interfaces = keepsLocalTime ? diffusion.declaredInterfaces() : 0;
        start = new EntryPoint(diffusion, sampler.start, random::uniform);
        entry = new EntryPoint(diffusion, start.x());
        state = new PathState(
                interfaces, sampler.extremes ? Optional.of(new RunningExtremes(random)) : Optional.empty());
        extremes = sampler.extremes ? new PathExtremes(state.extremes, new EntryPoint(diffusion, start.x())) : null;
        variates = new MoveVariates(random, meter, interfaces > 0);
    }

    /** Puts a new path at its start, at time 0. */
    void begin() {
        start.draw();
        state.begin(start);
        if (epoch != 0) { // storing a reference costs a write barrier of the garbage collector
            setEpoch(0);
        }
        time = 0;
        x = start.x();
        if (extremes != null) {
            extremes.begin(x);
        }
    }

    /** Goes on by moves up to a later time within the epoch, or until a move ends the path. */
    void walkUntil(double later) {
        time = walk.walk(state, variates, time, later);
        x = isAlive() || state.fate == Fate.KILLED ? Double.NaN : walk.wall(state, time);
    }

    /** Events that follow one another in no time make no move, so they spend from the draw's allowance themselves. */
    void countRoundInNoTime() {
        variates.random.retry();
    }

    /** Reports the work of the last moves, which is otherwise counted in batches. */
    void finish() {
        variates.flush();
    }

    /** The time since the start, or that at which the path has ended. */
    public double time() {
        return time;
    }

    /** Draws the time at which a Poisson clock of this rate next rings. At a rate of 0 that is never, and takes no variate. */
    public double nextRing(double rate) {
        return rate > 0 ? time + variates.random.exponential() / rate : Double.POSITIVE_INFINITY;
    }

    /** Ends the path where it stands. */
    public void kill() {
        state.die();
    }

    /** Puts the path at another x between the walls. One beyond the working range stops the run. */
    public void jumpTo(double target) {
        requireInRange(diffusion, target);
        entry.place(diffusion, target);
        enter(epoch);
    }

    double endOfEpoch() {
        return sampler.epochEnds[epoch];
    }

    /** Hands the path over to the next epoch. From a tip it keeps its distance to the end, which an x would round away. */
    void leaveEpoch() {
        if (epoch == sampler.epochWalks.length - 1) {
            endWithTheLastEpoch();
            return;
        }
        UnitDiffusion next = sampler.epochWalks[epoch + 1].diffusion();
        requireInRange(next, x());
        SingularTip tip = tip();
        if (tip == null) {
            entry.place(next, x());
        } else {
            entry.place(next, tip, state.depth);
        }
        enter(epoch + 1);
    }

    /** No path should outlive the last epoch, unless it ends where two walls meet. There rounding leaves a gap between them. */
    private void endWithTheLastEpoch() {
        if (!(sampler.closes && walk instanceof ForcedWalk forced)) {
            throw new SamplingException("a path is still alive after a time of " + NumberText.show(time)
                    + ", by when all should have ended; give a finite horizon");
        }
        forced.close(state, time);
        x = forced.wall(state, time);
    }

    private static void requireInRange(UnitDiffusion range, double target) {
        if (!range.span().contains(target)) {
            throw Junction.leftRange(target);
        }
    }

    /** Moves the path to {@link #entry}, which has been placed in the diffusion of this epoch. */
    private void enter(int entered) {
        if (extremes != null) {
            extremes.carryOver(diffusion, x(), sampler.epochWalks[entered].diffusion(), entry);
        }
        setEpoch(entered);
        state.enter(entry);
        x = entry.x();
    }

    private void setEpoch(int index) {
        epoch = index;
        walk = sampler.epochWalks[index];
        diffusion = walk.diffusion();
    }

    UnitDiffusion diffusion() {
        return diffusion;
    }

    boolean isAlive() {
        return state.fate == Fate.ALIVE;
    }

    Fate fate() {
        return state.fate;
    }

    double startX() {
        return start.x();
    }

    @Override
    public double x() {
        if (Double.isNaN(x)) {
            x = xOfState();
        }
        return x;
    }

    /** Unlike {@link #x}, this may be asked between any two moves. */
    double xOfState() {
        SingularTip tip = tip();
        return tip == null ? diffusion.region(state.region).toX(state.y) : tip.toX(state.depth);
    }

    /** The tip that the path is in, or null. */
    private SingularTip tip() {
        return !Double.isNaN(state.depth)
                        && state.junction >= 0
                        && diffusion.junction(state.junction) instanceof Junction.Singular end
                ? end.tip()
                : null;
    }

    @Override
    public double localTime(int interfaceIndex) {
        return state.localTimes[interfaceIndex];
    }

    /** At time 0 it is the start itself, which the moves' own record would round. */
    @Override
    public double extreme(Side side) {
        return time == 0 && isAlive() ? x() : extremes.upToNow(side, diffusion, x());
    }
}
