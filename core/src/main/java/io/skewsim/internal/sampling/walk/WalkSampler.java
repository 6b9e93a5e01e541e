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

/** The exact walk: a chain of short moves, each drawn by rejection from a reference whose law is known. */
public final class WalkSampler implements PathSampler {
    private static final long serialVersionUID = 1;

    final Chain chain;
    final StartLaw start;
    final double[] times;

    /** By region. */
    final Zones[] zones;

    /** By junction. */
    final Move[] moves;

    private WalkSampler(Chain chain, StartLaw start, double[] times, Zones[] zones, Move[] moves) {
        this.chain = chain;
        this.start = start;
        this.times = times;
        this.zones = zones;
        this.moves = moves;
    }

    public static WalkSampler of(Chain chain, double[] times) {
        Planning planning = new Planning(times);
        Move[] moves = new Move[chain.regionCount() + 1];
        Arrays.setAll(moves, i -> chain.junction(i).match(new JunctionMoves(chain, i, planning)));
        ZonePlanner zonePlanner = new ZonePlanner(planning);
        Zones[] zones = new Zones[chain.regionCount()];
        Arrays.setAll(zones, i -> zonePlanner.plan(i, chain.region(i), moves[i], moves[i + 1]));
        return new WalkSampler(chain, chain.start(), times.clone(), zones, moves);
    }

    /** For counting work alone: paths that start at x, and that the end of the working range simply ends. */
    public PathSampler visitTo(double x) {
        Move[] bounded = moves.clone();
        for (Side side : Side.BOTH) {
            if (chain.end(side).escapeProbability() > 0) {
                bounded[side.pick(0, zones.length)] = new Ending(Fate.absorbed(side));
            }
        }
        return new WalkSampler(chain, StartLaw.uniform(Interval.point(x)), times, zones, bounded);
    }

    @Override
    public PathStream open(Randomness random, boolean localTime) {
        return new WalkStream(this, random, localTime ? chain.declaredInterfaces() : 0);
    }
}
