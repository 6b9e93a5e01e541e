package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.path.Start;
import io.skewsim.internal.sampling.variate.Randomness;
import java.util.Optional;
import java.util.OptionalDouble;

/** The walk's loop: the move of the place where the path stands, until the next observation or its end. */
final class WalkStream extends PathStream {
    private final WalkSampler plan;
    private final Start start;
    private final PathState path;
    private final Variates variates;
    /** By {@link Side#index}, then by time. */
    private final double[][] extremes;

    WalkStream(WalkSampler plan, Randomness random, int recordedInterfaces) {
        super(plan.times.length, recordedInterfaces, random);
        this.plan = plan;
        start = new Start(plan.chain, plan.start, random::uniform);
        path = new PathState(recordedInterfaces, plan.extremes ? Optional.of(new Records(random)) : Optional.empty());
        extremes = new double[2][plan.extremes ? plan.times.length : 0];
        variates = new Variates(random, meter, recordedInterfaces > 0);
    }

    @Override
    public void next() {
        revive();
        start.draw();
        path.begin(start);
        double death = lifetime(plan.chain.uniformKilling(), variates.random);
        double[] times = plan.times;
        for (int i = 0; i < times.length; i++) {
            if (path.fate == Fate.ALIVE) {
                walk(i, i == 0 ? 0 : times[i - 1], death < times[i] ? death : times[i]);
                if (death < times[i] && path.fate == Fate.ALIVE) {
                    path.die();
                    end(death, Fate.KILLED, i, positions[i]);
                }
            }
            if (path.localTimes.length > 0) {
                System.arraycopy(path.localTimes, 0, localTimes, i * path.localTimes.length, path.localTimes.length);
            }
            if (path.records != null) {
                noteExtreme(Side.LOWER, i);
                noteExtreme(Side.UPPER, i);
            }
        }
        variates.flush();
    }

    /** The start and the positions are rounded in their own ways, and must lie between the extremes all the same. */
    private void noteExtreme(Side side, int observation) {
        double before = observation == 0 ? start.x() : extremes[side.index()][observation - 1];
        double sign = side.sign();
        extremes[side.index()][observation] = sign
                * Math.max(
                        sign * path.records.x(side, plan.chain),
                        Math.max(sign * before, sign * positions[observation]));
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
        path.startClock(to - from);
        while (path.timeLeft > 0) {
            if (path.junction == PathState.INSIDE) {
                plan.zones[path.region].advance(path, variates);
            } else {
                plan.moves[path.junction].advance(path, variates);
            }
            if (path.fate != Fate.ALIVE) {
                double x = path.fate == Fate.KILLED
                        ? x()
                        : plan.chain.junction(path.junction).x();
                end(path.time(from, to), path.fate, observation, x);
                return;
            }
        }
        positions[observation] = x();
    }

    private double x() {
        if (!Double.isNaN(path.depth)
                && path.junction >= 0
                && plan.chain.junction(path.junction) instanceof Junction.Singular end) {
            return end.tip().toX(path.depth);
        }
        return plan.chain.region(path.region).toX(path.y);
    }

    @Override
    public OptionalDouble whereabouts() {
        return OptionalDouble.of(x());
    }
}
