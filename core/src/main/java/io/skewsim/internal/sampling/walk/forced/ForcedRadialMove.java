package io.skewsim.internal.sampling.walk.forced;

import io.skewsim.internal.compile.forcing.TermTable;
import io.skewsim.internal.compile.lamperti.JunctionSide;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.singular.SingularTip;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.walk.move.Move;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;
import io.skewsim.internal.sampling.walk.singular.RadialProposal;
import io.skewsim.internal.sampling.walk.singular.RadialTimeLimit;

/**
 * The move from the tip of a singular end under a forcing, by the distance y from the end.
 *
 * <p>Reference: the Bessel process of the end's dimension δ, a {@link RadialProposal} with κ = 0.
 *
 * <p>Stopping rule: the first of a ring, a time limit and absorption at the end. The {@link RadialTimeLimit} keeps the
 * path within the reach of the bounds.
 *
 * <p>Weight: e^ΔB̃, times 1 − φ̃/λ after a ring. Here b̃ is the drift less the reference's, and φ̃ = ∂B̃/∂s + (b̃² +
 * b̃′)/2 + (δ − 1)·b̃/(2y). As b̃ is 0 at the end, b̃/y is a mean of b̃′, and has the same bounds.
 *
 * <p>See docs/methods/time.md, on moves.
 *
 * @param table gives the terms of b̃
 * @param timeLimit that of the reference
 */
public record ForcedRadialMove(
        UnitDiffusion diffusion,
        SingularTip tip,
        JunctionSide junctionSide,
        TermTable table,
        RadialProposal proposal,
        RadialTimeLimit timeLimit)
        implements Move {
    /** Within this share of the tip's length, b̃/y is b̃′ but for rounding. */
    private static final double AT_THE_END = 1e-7;

    /**
     * The bound on the log weight counts by only this share in the load, since a path seldom gets near the edge of its
     * box.
     */
    private static final double LENIENCE = 0.4;

    /** The bounds of the move under way. For one thread. */
    static final class RadialBounds {
        final ThinningClock thinning = new ThinningClock();

        /** The bounds hold from the end to this far beyond the start, and for the time limit. */
        double reach;

        double limit;

        /** Bounds the log weight, without the factor of a ring. */
        double rise;
    }

    /** The table has the forcing's terms by the distance from the end. */
    public static ForcedRadialMove of(UnitDiffusion diffusion, int index, Junction.Singular end, TermTable table) {
        SingularTip tip = end.tip();
        JunctionSide inside = diffusion.inside(tip.side());
        return new ForcedRadialMove(
                diffusion,
                tip,
                inside,
                table,
                new RadialProposal(index, end, inside, 0),
                RadialTimeLimit.of(tip.dimension(), 0));
    }

    @Override
    public void advance(PathState path, MoveVariates variates) {
        double y = proposal.depthOf(path);
        if (proposal.hasAbsorbed(path, y)) {
            return;
        }
        MoveWorkspace workspace = MoveWorkspace.of(variates);
        workspace.boxes[0].anchor(table, y);
        while (!tryBounds(y, path.timeLeft, workspace)) {
            variates.random.retry();
        }
        while (!accepts(path, y, workspace, variates.random)) {
            variates.countRejection();
        }
        variates.countMove();
    }

    /** Bounds a move of the size that last suited, and returns whether those bounds are tight enough to use. */
    private boolean tryBounds(double y, double timeLeft, MoveWorkspace workspace) {
        ForcedWeight box = workspace.boxes[0];
        double deviations = timeLimit.deviations();
        double reach = workspace.atEnd.upTo(Math.min(room(workspace) - y, (1 + deviations) * Math.sqrt(timeLeft)));
        double limit = Math.min(timeLeft, reach * reach / (deviations * deviations));
        box.enclose(-y, reach, limit);
        double outwardDrift = Math.max(0, box.slope.upper) * (y + reach);
        RadialBounds bounds = workspace.radialBounds;
        bounds.reach = reach;
        bounds.limit = Math.min(limit, timeLimit.longestMove(reach, outwardDrift));
        bounds.rise = box.rise(box.drift);
        box.phi
                .add(pole(), pole(), box.slope.lower, box.slope.upper)
                .add(box.drift * box.drift / 2, box.drift * box.drift / 2);
        bounds.thinning.choose(box.phi.lower, box.phi.upper + box.killing.upper, 1 / bounds.limit);
        return workspace.atEnd.suits(
                reach,
                LENIENCE * (bounds.rise - Math.max(0, -box.drift * y)),
                (box.phi.width() + box.killing.width()) * bounds.limit);
    }

    private boolean accepts(PathState path, double y, MoveWorkspace workspace, BlockRandom random) {
        RadialBounds bounds = workspace.radialBounds;
        ThinningClock thinning = bounds.thinning;
        double ringTime = thinning.next(random);
        double t = Math.min(ringTime, bounds.limit);
        double to = proposal.propose(y, t, random);
        boolean isRing = to >= 0 && ringTime < bounds.limit;
        if (to < 0) {
            t = -to;
            to = 0;
        }
        if (to >= y + bounds.reach) {
            return false;
        }
        ForcedWeight box = workspace.boxes[0];
        box.weigh(to, t);
        double phi = box.phiThere
                + box.drift * box.drift / 2
                + pole() * (to < AT_THE_END * tip.length() ? box.slopeThere : box.driftThere / to);
        if (!(thinning.ceiling * random.uniform() < (isRing ? thinning.weight(phi) : 1))
                || !ThinningClock.passes(box.potentialThere + box.drift * (to - y), bounds.rise, random)) {
            return false;
        }
        proposal.moveTo(path, t, to);
        if (isRing && thinning.kills(box.killingThere, random)) {
            path.die();
        }
        return true;
    }

    /** The reference's drift is this over y. */
    private double pole() {
        return (tip.dimension() - 1) / 2;
    }

    /** The distance from the end to the next junction, or to the nearest that a moving wall ever comes. */
    private double room(MoveWorkspace workspace) {
        Side far = junctionSide.side();
        return tip.length()
                + (workspace.hasMovingWall(diffusion, junctionSide.regionIndex(), far)
                        ? junctionSide.sign() * (workspace.forcing.innermost(far) - junctionSide.origin())
                        : junctionSide.length());
    }
}
