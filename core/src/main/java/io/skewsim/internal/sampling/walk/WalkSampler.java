package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.chain.Chain;
import io.skewsim.internal.compile.start.StartLaw;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.variate.Randomness;
import java.util.Arrays;
import java.util.Optional;

/** The exact walk: a chain of short moves, each drawn by rejection from a reference whose law is known. */
public final class WalkSampler implements PathSampler {
    private static final long serialVersionUID = 1;

    final Chain chain;
    final StartLaw start;
    final double[] times;
    final boolean extremes;
    /** By region. */
    final Zones[] zones;
    /** By junction. */
    final Move[] moves;

    private WalkSampler(Chain chain, double[] times, boolean extremes) {
        this.chain = chain;
        this.times = times.clone();
        this.extremes = extremes;
        start = chain.start();
        Planning planning = new Planning(times, chain.horizon());
        moves = new Move[chain.regionCount() + 1];
        Arrays.setAll(moves, i -> chain.junction(i).match(new JunctionMoves(chain, i, planning, extremes)));
        ZonePlanner zonePlanner = new ZonePlanner(planning);
        zones = new Zones[chain.regionCount()];
        Arrays.setAll(zones, i -> zonePlanner.plan(i, chain.region(i), moves[i], moves[i + 1]));
    }

    private WalkSampler(WalkSampler planned, StartLaw start, double[] times, Move[] moves) {
        chain = planned.chain;
        extremes = planned.extremes;
        zones = planned.zones;
        this.start = start;
        this.times = times.clone();
        this.moves = moves;
    }

    public static WalkSampler of(Chain chain, double[] times) {
        return new WalkSampler(chain, times, false);
    }

    public static WalkSampler withExtremes(Chain chain, double[] times) {
        return new WalkSampler(chain, times, true);
    }

    /** For counting work alone: paths that start at x, and that the end of the working range simply ends. */
    public PathSampler visitTo(double x) {
        Move[] bounded = moves.clone();
        for (Side side : Side.BOTH) {
            if (chain.end(side).escapeProbability() > 0) {
                bounded[side.pick(0, zones.length)] = new Ending(Fate.absorbed(side));
            }
        }
        return new WalkSampler(this, StartLaw.uniform(Interval.point(x)), times, bounded);
    }

    @Override
    public Optional<PathSampler> observedAt(double[] others) {
        return Optional.of(new WalkSampler(this, start, others, moves));
    }

    @Override
    public PathStream open(Randomness random, boolean localTime) {
        return new WalkStream(this, random, localTime ? chain.declaredInterfaces() : 0);
    }
}
