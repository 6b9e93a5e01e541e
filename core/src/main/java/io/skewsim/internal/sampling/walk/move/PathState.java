package io.skewsim.internal.sampling.walk.move;

import io.skewsim.internal.compile.lamperti.JunctionSide;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.sampling.path.EntryPoint;
import java.util.Arrays;
import java.util.Optional;

/** All that a move reads and advances: the path's position, side, clock, local times, extremes and fate. */
public final class PathState {
    /** The value of {@link #junction} between junctions. */
    public static final int INSIDE = -1;

    /** The value of {@link #junction} once the path has been killed between junctions. */
    private static final int DEAD = -2;

    /** An elapsed time under this share of the time left would lose six digits if it were found by subtracting the two. */
    private static final double EARLY = 1e-6;

    /** By interface: the local time of X so far; empty unless it is asked for. */
    public final double[] localTimes;

    /** Null unless the extremes are asked for. */
    public final RunningExtremes extremes;

    /** The index of its region. On a junction, that is the region from which it came. */
    public int region;

    public double y;
    public int junction;

    /** In the tip of a singular end, the distance from that end, which y would round away; else NaN. */
    public double depth;

    /** The time until the walk must stop, for an observation or an event. */
    public double timeLeft;

    public Fate fate = Fate.ALIVE;

    /** The time since the walk last went on from such a stop. */
    private double elapsed;

    public PathState(int recordedInterfaces, Optional<RunningExtremes> extremes) {
        this.extremes = extremes.orElse(null);
        localTimes = new double[recordedInterfaces];
    }

    public void begin(EntryPoint start) {
        if (localTimes.length > 0) {
            Arrays.fill(localTimes, 0);
        }
        enter(start);
        if (extremes != null) {
            extremes.begin(start);
        }
        if (fate != Fate.ALIVE) { // storing a reference costs a barrier
            fate = Fate.ALIVE;
        }
    }

    public void enter(EntryPoint place) {
        region = place.region();
        y = place.y();
        depth = place.depth();
        junction = INSIDE;
    }

    public void startClock(double gap) {
        timeLeft = gap;
        elapsed = 0;
    }

    /** The time now, given those of the last stop and the next. */
    public double time(double last, double next) {
        return elapsed < EARLY * timeLeft ? last + elapsed : next - timeLeft;
    }

    /** Takes the path to a y in its region, which is on a junction or else {@link #INSIDE}. */
    public void move(double duration, double to, int junctionThere) {
        timeLeft -= duration;
        elapsed += duration;
        y = to;
        junction = junctionThere;
    }

    /** Kills the path where it stands. */
    public void die() {
        fate = Fate.KILLED;
        junction = junction == INSIDE ? DEAD : junction;
    }

    /** Takes the path off a junction onto one side, and adds the local time of Y that it has gathered there. */
    public void leave(Junction.SkewBrownian from, double localTime, JunctionSide onto) {
        region = onto.regionIndex();
        for (int i = 0; localTimes.length > 0 && i < from.localTimeScales().size(); i++) {
            Junction.LocalTimeScale scale = from.localTimeScales().get(i);
            localTimes[scale.interfaceIndex()] += scale.factor() * localTime;
        }
    }
}
