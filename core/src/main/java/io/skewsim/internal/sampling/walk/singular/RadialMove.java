package io.skewsim.internal.sampling.walk.singular;

import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.Squeeze;
import io.skewsim.internal.sampling.walk.move.KillingAtRing;
import io.skewsim.internal.sampling.walk.move.Move;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;
import java.util.Optional;

/**
 * The move beside a singular end, by the distance y from it.
 *
 * <p>Reference: the radial Ornstein-Uhlenbeck process of the end's dimension δ, a {@link RadialProposal}.
 *
 * <p>Stopping rule: the first of a ring, a time limit and absorption at the end. There is no outer barrier: the {@link
 * RadialTimeLimit} keeps the path within the radius on which the weight is bounded.
 *
 * <p>Weight: e^B̃(y) at the end point y, times 1 − φ̃(y)/λ after a ring. B̃ and φ̃ are the model's B and φ less those
 * of the reference.
 *
 * <p>See docs/methods/ends.md, on the move.
 */
final class RadialMove implements Move {
    private static final long serialVersionUID = 1;

    /**
     * The size and rate of the move.
     *
     * @param radius the distance from the end within which the weight is bounded
     * @param core the distance beyond the tip's edge within which paths take this move
     * @param longest a finite limit on the move's duration, in case no observation is due
     */
    record Geometry(double ringRate, double radius, double core, RadialTimeLimit timeLimit, double longest) {}

    final RadialProposal proposal;
    private final double meanRingTime;
    private final double radius;
    private final double core;
    private final RadialTimeLimit timeLimit;
    private final double longest;

    /** Null where the reference is the process itself. */
    private final Squeeze acceptance;

    /** Null where no path dies. */
    private final KillingAtRing killing;

    RadialMove(
            RadialProposal proposal, Geometry geometry, Optional<Squeeze> acceptance, Optional<KillingAtRing> killing) {
        this.proposal = proposal;
        this.acceptance = acceptance.orElse(null);
        this.killing = killing.orElse(null);
        meanRingTime = 1 / geometry.ringRate;
        radius = geometry.radius;
        core = geometry.core;
        timeLimit = geometry.timeLimit;
        longest = geometry.longest;
    }

    @Override
    public double core() {
        return core;
    }

    @Override
    public void advance(PathState path, MoveVariates variates) {
        advance(path, variates, radius);
    }

    /** How long a move from y may last, if it is to keep within a distance of the end. */
    double longestMove(double y, double within) {
        return Math.min(longest, timeLimit.longestMove(Math.min(radius, within) - y));
    }

    void advance(PathState path, MoveVariates variates, double within) {
        double y = proposal.depthOf(path);
        if (proposal.hasAbsorbed(path, y)) {
            return;
        }
        double limit = Math.min(path.timeLeft, longestMove(y, within));
        while (!accepts(path, y, limit, variates.random)) {
            variates.countRejection();
        }
        variates.countMove();
    }

    private boolean accepts(PathState path, double y, double limit, BlockRandom random) {
        double ringTime = acceptance == null ? limit : meanRingTime * random.exponential();
        double t = Math.min(ringTime, limit);
        double to = proposal.propose(y, t, random);
        if (to < 0) {
            boolean accepted = isAccepted(false, 0, random);
            if (accepted) {
                proposal.moveTo(path, -to, 0);
            }
            return accepted;
        }
        if (!(to < radius && isAccepted(ringTime < limit, to, random))) {
            return false;
        }
        proposal.moveTo(path, t, to);
        if (killing != null && ringTime < limit) {
            killing.strike(path, to, random);
        }
        return true;
    }

    private boolean isAccepted(boolean ring, double y, BlockRandom random) {
        return acceptance == null || acceptance.exceeds(ring ? 1 : 0, y, random.uniform());
    }
}
