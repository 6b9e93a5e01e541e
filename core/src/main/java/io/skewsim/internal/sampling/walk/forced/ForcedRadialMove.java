package io.skewsim.internal.sampling.walk.forced;

import io.skewsim.internal.compile.forcing.TermTable;
import io.skewsim.internal.compile.lamperti.JunctionSide;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.singular.SingularTip;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.walk.move.Move;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;
import io.skewsim.internal.sampling.walk.singular.RadialMove;
import io.skewsim.internal.sampling.walk.singular.RadialTimeLimit;

/**
 * The move from the tip of a singular end under a forcing. The reference is the Bessel process of the end's dimension, and the field
 * gives b̃ by the distance y from the end. That vanishes at the end, so the further term (δ − 1)·b̃/(2y) of φ is bounded as b̃′ is.
 *
 * @param radial the reference itself
 * @param timeLimit that of the reference
 */
public record ForcedRadialMove(
        UnitDiffusion diffusion,
        SingularTip tip,
        JunctionSide junctionSide,
        TermTable table,
        RadialMove radial,
        RadialTimeLimit timeLimit)
        implements Move {
    /** Within this share of the tip, b̃/y is its slope to rounding. */
    private static final double AT_THE_END = 1e-7;

    /** A move keeps far within its bounds on the weight, so they may be this much looser than others. */
    private static final double LENIENCE = 0.4;

    @Override
    public void advance(PathState path, MoveVariates variates) {
        double y = radial.depthOf(path);
        if (radial.hasAbsorbed(path, y)) {
            return;
        }
        MoveWorkspace workspace = variates.workspace;
        BlockRandom random = variates.random;
        ForcedWeight box = workspace.boxes[0];
        ThinningClock thinning = workspace.radialClock;
        box.anchor(table, y);
        double pole = (tip.dimension() - 1) / 2;
        double free = timeLimit.deviations();
        double reach;
        double limit;
        double rise;
        while (true) {
            reach = workspace.atEnd.upTo(Math.min(room(workspace) - y, (1 + free) * Math.sqrt(path.timeLeft)));
            limit = Math.min(path.timeLeft, reach * reach / (free * free));
            box.enclose(-y, reach, limit);
            limit = Math.min(
                    limit, new RadialTimeLimit(free, Math.max(0, box.slope.upper) * (y + reach)).longestMove(reach));
            rise = box.rise(box.drift);
            box.phi
                    .add(pole, pole, box.slope.lower, box.slope.upper)
                    .add(box.drift * box.drift / 2, box.drift * box.drift / 2);
            thinning.choose(box.phi.lower, box.phi.upper + box.killing.upper, 1 / limit);
            if (workspace.atEnd.suits(
                    reach,
                    LENIENCE * (rise - Math.max(0, -box.drift * y)),
                    (box.phi.width() + box.killing.width()) * limit)) {
                break;
            }
            random.retry();
        }
        for (; ; variates.countRejection()) {
            double ringTime = thinning.next(random);
            double t = Math.min(ringTime, limit);
            double to = radial.propose(y, t, random);
            boolean isRing = to >= 0 && ringTime < limit;
            if (to < 0) {
                t = -to;
                to = 0;
            }
            if (to >= y + reach) {
                continue;
            }
            box.weigh(to, t);
            double phi = box.phiThere
                    + box.drift * box.drift / 2
                    + pole * (to < AT_THE_END * tip.length() ? box.slopeThere : box.driftThere / to);
            if (thinning.ceiling * random.uniform() < (isRing ? thinning.weight(phi) : 1)
                    && ThinningClock.passes(box.potentialThere + box.drift * (to - y), rise, random)) {
                radial.moveTo(path, t, to);
                if (isRing && thinning.kills(box.killingThere, random)) {
                    path.die();
                }
                variates.countMove();
                return;
            }
        }
    }

    /** From the end to the next junction, or to the nearest that a wall comes. */
    private double room(MoveWorkspace workspace) {
        Side far = junctionSide.side();
        return tip.length()
                + (workspace.hasMovingWall(diffusion, junctionSide.regionIndex(), far)
                        ? junctionSide.sign() * (workspace.forcing.innermost(far) - junctionSide.origin())
                        : junctionSide.length());
    }
}
