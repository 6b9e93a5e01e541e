package io.skewsim.internal.sampling.walk;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.SamplingException;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.singular.SingularTip;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.path.Start;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;
import io.skewsim.internal.sampling.walk.move.RunningExtremes;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;

/** The walk's loop: the leg of each epoch in turn, from one observation to the next, until the path ends. */
final class WalkStream extends PathStream {
    private final WalkSampler plan;
    private final UnitDiffusion first;
    private final Start start;
    private final PathState path;
    private final MoveVariates variates;
    /** By {@link Side#index}, then by time. */
    private final double[][] extremes;

    /** Where the path enters a later epoch. */
    private final Start entry;

    /** By {@link Side#index}: the furthest that it has been in earlier ones. */
    private final double[] furthest = new double[2];

    private int epoch;

    /** When it dies in this epoch, if that kills at one rate everywhere. */
    private double death;

    WalkStream(WalkSampler plan, BlockRandom random, int recordedInterfaces) {
        super(plan.times.length, recordedInterfaces, random);
        this.plan = plan;
        first = plan.epochWalks[0].diffusion();
        start = new Start(first, plan.start, random::uniform);
        entry = new Start(first, start.x());
        path = new PathState(
                recordedInterfaces, plan.extremes ? Optional.of(new RunningExtremes(random)) : Optional.empty());
        extremes = new double[2][plan.extremes ? plan.times.length : 0];
        variates = new MoveVariates(random, meter, recordedInterfaces > 0);
    }

    @Override
    public void next() {
        revive();
        start.draw();
        path.begin(start);
        epoch = 0;
        death = lifetime(chain().uniformKilling(), variates.random);
        if (plan.extremes) {
            Arrays.fill(furthest, start.x());
        }
        double[] times = plan.times;
        for (int i = 0; i < times.length; i++) {
            if (path.fate == Fate.ALIVE) {
                walk(i, i == 0 ? 0 : times[i - 1], times[i]);
            }
            if (path.localTimes.length > 0) {
                System.arraycopy(path.localTimes, 0, localTimes, i * path.localTimes.length, path.localTimes.length);
            }
            if (path.extremes != null) {
                noteExtreme(Side.LOWER, i);
                noteExtreme(Side.UPPER, i);
            }
        }
        variates.flush();
    }

    /** The start and the positions are rounded in their own ways, and must lie between the extremes all the same. */
    private void noteExtreme(Side side, int observation) {
        reach(side, positions[observation]);
        extremes[side.index()][observation] = furthest[side.index()];
    }

    private void reach(Side side, double position) {
        double sign = side.sign();
        furthest[side.index()] = sign
                * Math.max(
                        sign * path.extremes.x(side, chain()),
                        Math.max(sign * furthest[side.index()], sign * position));
    }

    private UnitDiffusion chain() {
        return epoch == 0 ? first : plan.epochWalks[epoch].diffusion();
    }

    @Override
    public double extreme(Side side, int time) {
        return extremes[side.index()][time];
    }

    @Override
    public double start() {
        return start.x();
    }

    private void walk(int observation, double from, double to) {
        for (double now = from; ; enterNextEpoch(now)) {
            double until = plan.ends[epoch] < to ? plan.ends[epoch] : to;
            EpochWalk leg = plan.epochWalks[epoch];
            now = leg.walk(path, variates, now, death < until ? death : until);
            if (path.fate == Fate.ALIVE && death < until) {
                path.die();
            } else if (path.fate == Fate.ALIVE && until < to && epoch == plan.epochWalks.length - 1) {
                outlive(leg, now);
            }
            if (path.fate != Fate.ALIVE) {
                end(now, path.fate, observation, path.fate == Fate.KILLED ? x() : leg.wall(path, now));
                return;
            }
            if (until == to) {
                positions[observation] = x();
                return;
            }
        }
    }

    /** Between walls that have met to within rounding, the nearer takes it. */
    private void outlive(EpochWalk last, double now) {
        if (!(plan.closes && last instanceof ForcedWalk driven)) {
            throw new SamplingException("a path is still alive after a time of " + show(now)
                    + ", by when all should have ended; give a finite horizon");
        }
        driven.close(path, now);
    }

    private void enterNextEpoch(double now) {
        double x = x();
        UnitDiffusion next = plan.epochWalks[epoch + 1].diffusion();
        if (!next.span().contains(x)) {
            throw Junction.leftRange(x);
        }
        for (int i = 0; path.extremes != null && i < Side.BOTH.size(); i++) {
            reach(Side.BOTH.get(i), x);
            if (furthest[i] == x) {
                placeEntry(next, x);
            } else {
                entry.place(next, next.span().clamp(furthest[i]));
            }
            path.extremes.begin(Side.BOTH.get(i), entry);
        }
        placeEntry(next, x);
        epoch++;
        path.enter(entry);
        death = now + lifetime(next.uniformKilling(), variates.random);
    }

    private void placeEntry(UnitDiffusion next, double x) {
        SingularTip tip = tip();
        if (tip == null) {
            entry.place(next, x);
        } else {
            entry.place(next, tip, path.depth);
        }
    }

    /** The one that the path is in, or null. */
    private SingularTip tip() {
        return !Double.isNaN(path.depth)
                        && path.junction >= 0
                        && chain().junction(path.junction) instanceof Junction.Singular end
                ? end.tip()
                : null;
    }

    private double x() {
        SingularTip tip = tip();
        return tip == null ? chain().region(path.region).toX(path.y) : tip.toX(path.depth);
    }

    @Override
    public OptionalDouble whereabouts() {
        return OptionalDouble.of(x());
    }
}
