package io.skewsim.internal.sampling.walk;

import static io.skewsim.internal.numeric.Numbers.exact;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.chain.Chain;
import io.skewsim.internal.compile.chain.Flank;
import io.skewsim.internal.compile.chain.Fork;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.mesh.Tip;
import io.skewsim.internal.compile.time.Clock;
import io.skewsim.internal.compile.time.Curves;
import io.skewsim.internal.compile.time.Drive;
import io.skewsim.internal.compile.time.Field;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.model.Snapshots;
import io.skewsim.internal.numeric.Side;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The walk under a forcing. It runs on the forcing's clock, one period at a time, and bounds each move as it comes. */
final class DrivenLeg implements Leg, JunctionMoves.Maker {
    private static final long serialVersionUID = 1;

    private final Chain chain;
    private final Clock clock;

    @SuppressWarnings("serial") // a list of the JDK's
    private final List<Field> fields;

    private final Move[] moves;

    /** By {@link Side#index}; null unless that end is singular. */
    private final Field[] tips;

    DrivenLeg(Drive drive, boolean extremes) {
        chain = drive.chain();
        clock = drive.clock();
        fields = drive.fields();
        tips = Side.BOTH.stream().map(drive.tips()::get).toArray(Field[]::new);
        if (extremes && !chain.tips().isEmpty()) {
            throw new InvalidInputException("extremes beside the singular end at x = "
                    + exact(chain.tips().get(0).end()) + " need a model that does not vary smoothly in time. "
                    + Snapshots.IN_STEPS);
        }
        moves = JunctionMoves.of(chain, this);
    }

    @Override
    public Move ball(int index, Fork fork, Optional<Uptake.Terms> uptake) {
        return new DrivenBall(chain, fields, new Excursion(fork, index), uptake.orElse(null));
    }

    @Override
    public Move radial(int index, Junction.Singular end) {
        Tip tip = end.tip();
        Flank flank = chain.inside(tip.side());
        Radial bessel = new Radial(
                index,
                end,
                flank,
                new Radial.Layout(0, 0, 0, 0, Confinement.NONE, 0),
                Optional.empty(),
                Optional.empty());
        return new DrivenRadial(
                chain, tip, flank, tips[tip.side().index()], bessel, Confinement.of(tip.dimension(), 0));
    }

    @Override
    public Chain chain() {
        return chain;
    }

    @Override
    public double walk(PathState path, Variates variates, double from, double to) {
        Curves curves = clock.curves();
        Moment now = variates.moment;
        if (from == curves.edge(0)) {
            now.enter(clock);
            if (!Double.isNaN(path.depth)) {
                path.junction = path.region == 0 && path.y <= chain.region(0).lower() ? 0 : chain.regionCount();
            }
        }
        for (int period = curves.periodAt(from); period < curves.periods() && curves.edge(period) < to; period++) {
            double begins = curves.clockAt(period, from);
            double ends = curves.clockAt(period, to);
            now.begin(period);
            for (path.startClock(ends - begins); path.timeLeft > 0; ) {
                now.set(path.time(begins, ends));
                variates.countBounds();
                if (path.junction == PathState.INSIDE) {
                    now.stride.advance(path, chain, fields.get(path.region), variates);
                } else {
                    moves[path.junction].advance(path, variates);
                }
                if (path.fate != Fate.ALIVE) {
                    return Math.max(from, Math.min(to, curves.timeAt(period, path.time(begins, ends))));
                }
            }
        }
        return to;
    }

    /** Two walls have met: the nearer of those that absorb takes the path. */
    void close(PathState path, double time) {
        double x = chain.region(path.region).toX(path.y);
        Side side = Side.BOTH.stream()
                .filter(end -> clock.moves(end) || chain.end(end) instanceof Junction.Absorbing)
                .min(Comparator.comparingDouble(end -> Math.abs(place(end, time) - x)))
                .orElseThrow();
        path.fate = Fate.absorbed(side);
    }

    private double place(Side side, double time) {
        return clock.moves(side) ? clock.wallAt(side, time) : chain.end(side).x();
    }

    @Override
    public double wall(PathState path, double time) {
        Side side = path.fate == Fate.ABSORBED_LOWER ? Side.LOWER : Side.UPPER;
        boolean isSwept =
                clock.moves(side) && clock.curves().isInstant(clock.curves().periodAt(time));
        double x = isSwept ? chain.region(path.region).toX(path.y) : place(side, time);
        if (chain.end(side) instanceof Junction.OutOfReach end && side.sign() * (x - end.x()) > 0) {
            throw Junction.leftRange(end.x());
        }
        return x;
    }
}
