package io.skewsim.internal.sampling.walk;

import static io.skewsim.internal.numeric.NumberText.exact;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.forcing.ForcingCurves;
import io.skewsim.internal.compile.forcing.TermTable;
import io.skewsim.internal.compile.forcing.TimeCurves;
import io.skewsim.internal.compile.forcing.UnitForcing;
import io.skewsim.internal.compile.lamperti.SkewPoint;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.model.EquationSnapshots;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.walk.forced.ForcedBallMove;
import io.skewsim.internal.sampling.walk.forced.ForcedRadialMove;
import io.skewsim.internal.sampling.walk.forced.MoveWorkspace;
import io.skewsim.internal.sampling.walk.junction.ElasticBoundary;
import io.skewsim.internal.sampling.walk.junction.ExcursionProposal;
import io.skewsim.internal.sampling.walk.move.Move;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The walk through an epoch with a forcing. It runs on the forcing's clock, one time cell after another, and bounds
 * each move as it comes. See docs/methods/time.md.
 */
final class ForcedWalk implements EpochWalk, JunctionMoves.Maker {
    private static final long serialVersionUID = 1;

    private final UnitDiffusion diffusion;
    private final ForcingCurves forcing;

    @SuppressWarnings("serial") // a list of the JDK's
    private final List<TermTable> tables;

    private final Move[] moves;

    /** By {@link Side#index}: the forcing's terms by the distance from that end, or null unless the end is singular. */
    private final TermTable[] tips;

    ForcedWalk(UnitForcing unitForcing, boolean extremes) {
        diffusion = unitForcing.diffusion();
        forcing = unitForcing.curves();
        tables = unitForcing.tables();
        tips = Side.BOTH.stream().map(unitForcing.tips()::get).toArray(TermTable[]::new);
        if (extremes && !diffusion.tips().isEmpty()) {
            throw new InvalidInputException("extremes beside the singular end at x = "
                    + exact(diffusion.tips().get(0).end()) + " need a model that does not vary smoothly in time. "
                    + EquationSnapshots.IN_STEPS);
        }
        moves = JunctionMoves.of(diffusion, this);
    }

    @Override
    public Move ball(int index, SkewPoint skewPoint, Optional<ElasticBoundary> elastic) {
        return new ForcedBallMove(diffusion, tables, new ExcursionProposal(skewPoint, index), elastic.orElse(null));
    }

    @Override
    public Move radial(int index, Junction.Singular end) {
        return ForcedRadialMove.of(diffusion, index, end, tips[end.tip().side().index()]);
    }

    @Override
    public UnitDiffusion diffusion() {
        return diffusion;
    }

    @Override
    public double walk(PathState path, MoveVariates variates, double from, double to) {
        TimeCurves curves = forcing.curves();
        MoveWorkspace workspace = MoveWorkspace.of(variates);
        if (from == curves.edge(0)) {
            workspace.enter(forcing);
        }
        if (path.junction == PathState.INSIDE && !Double.isNaN(path.depth)) {
            // The path has just been put in a tip. No interval move serves it there, so it goes to that junction.
            path.junction = path.region == 0 && path.y <= diffusion.region(0).lower() ? 0 : diffusion.regionCount();
        }
        for (int timeCell = curves.cellAt(from);
                timeCell < curves.cellCount() && curves.edge(timeCell) < to;
                timeCell++) {
            double begins = curves.intrinsicTimeAt(timeCell, from);
            double ends = curves.intrinsicTimeAt(timeCell, to);
            workspace.begin(timeCell);
            for (path.startClock(ends - begins); path.timeLeft > 0; ) {
                workspace.set(path.time(begins, ends));
                variates.countBounds();
                if (path.junction == PathState.INSIDE) {
                    workspace.intervalMove.advance(path, diffusion, tables.get(path.region), variates);
                } else {
                    moves[path.junction].advance(path, variates);
                }
                if (path.fate != Fate.ALIVE) {
                    return Math.max(from, Math.min(to, curves.timeAt(timeCell, path.time(begins, ends))));
                }
            }
        }
        return to;
    }

    /** Ends a path that is still alive when the two walls meet. The nearer of those that absorb takes it. */
    void close(PathState path, double time) {
        double x = diffusion.region(path.region).toX(path.y);
        Side side = Side.BOTH.stream()
                .filter(end -> forcing.moves(end) || diffusion.end(end) instanceof Junction.Absorbing)
                .min(Comparator.comparingDouble(end -> Math.abs(place(end, time) - x)))
                .orElseThrow();
        path.fate = Fate.absorbed(side);
    }

    private double place(Side side, double time) {
        return forcing.moves(side)
                ? forcing.wallAt(side, time)
                : diffusion.end(side).x();
    }

    @Override
    public double wall(PathState path, double time) {
        Side side = path.fate == Fate.ABSORBED_LOWER ? Side.LOWER : Side.UPPER;
        boolean isSwept = forcing.moves(side)
                && forcing.curves().isInstant(forcing.curves().cellAt(time));
        double x = isSwept ? diffusion.region(path.region).toX(path.y) : place(side, time);
        if (diffusion.end(side) instanceof Junction.OutOfReach end && side.sign() * (x - end.x()) > 0) {
            throw Junction.leftRange(end.x());
        }
        return x;
    }
}
