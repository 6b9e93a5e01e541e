package io.skewsim.internal.sampling.walk.interior;

import io.skewsim.internal.compile.lamperti.Region;
import io.skewsim.internal.compile.lamperti.WeightBounds;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.Squeeze;
import io.skewsim.internal.sampling.walk.move.KillingAtRing;
import io.skewsim.internal.sampling.walk.move.Move;
import io.skewsim.internal.sampling.walk.move.MoveAcceptance;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;
import java.util.List;

/**
 * The move where the drift is nearly linear.
 *
 * <p>Reference: an {@link OrnsteinUhlenbeckProcess}, whose position after any time is one Gaussian.
 *
 * <p>Stopping rule: the first of a ring and a time limit. There is no barrier: the limit is so short that the reference
 * leaves the window on which the weight is bounded with probability under 2⁻⁶⁰.
 *
 * <p>Weight: e^D(y) at the end point y, times 1 − φ(y)/λ after a ring. Here D and φ are the model's B and φ less those
 * of the reference, so a linear drift has weight 1.
 *
 * <p>See docs/methods/walk.md, on moves where the drift is nearly linear.
 */
public final class OrnsteinUhlenbeckMove implements Move {
    private static final long serialVersionUID = 1;

    private final OrnsteinUhlenbeckProcess reference;
    private final double lower;
    private final double upper;

    /**
     * By {@link Side#index}: the junction at the end of the working range if that cuts the window short, and otherwise
     * {@link PathState#INSIDE}.
     */
    private final int[] ends;

    private final double longest;
    private final double meanRingTime;

    /** Null where the reference is the process itself. */
    private final Squeeze acceptance;

    /** Null where no path dies. */
    private final KillingAtRing killing;

    /** The commonest duration: the time limit or the gap between observations. Its two coefficients are kept. */
    private final double usual;

    private final double usualEffectiveTime;
    private final double usualDeviation;

    /**
     * The view has the region's weights less the reference's. {@code gap} is the likeliest time between observations.
     */
    OrnsteinUhlenbeckMove(
            OrnsteinUhlenbeckProcess reference,
            Region.View view,
            Interval window,
            int[] ends,
            double longest,
            double gap,
            double ringRate,
            List<WeightBounds> strips) {
        this.reference = reference;
        this.ends = ends.clone();
        this.longest = longest;
        lower = window.lower();
        upper = window.upper();
        meanRingTime = 1 / ringRate;
        killing = KillingAtRing.orNull(view, ringRate);
        WeightBounds all = WeightBounds.over(strips);
        boolean isFlat =
                killing == null && all.potential().width() + all.phi().magnitude() * longest <= Exactness.HARMLESS;
        acceptance = isFlat ? null : MoveAcceptance.of(view, window, strips, ringRate);
        usual = Math.min(longest, gap);
        usualEffectiveTime = reference.effectiveTime(usual);
        usualDeviation = reference.deviation(usualEffectiveTime);
    }

    @Override
    public void advance(PathState path, MoveVariates variates) {
        while (!accepts(path, variates.random)) {
            variates.countRejection();
        }
        variates.countMove();
    }

    private boolean accepts(PathState path, BlockRandom random) {
        double limit = path.timeLeft < longest ? path.timeLeft : longest;
        double ringTime = acceptance == null ? limit : meanRingTime * random.exponential();
        boolean rings = ringTime < limit;
        double t = rings ? ringTime : limit;
        double effectiveTime = t == usual ? usualEffectiveTime : reference.effectiveTime(t);
        double deviation = t == usual ? usualDeviation : reference.deviation(effectiveTime);
        double y = path.y + (reference.drift(path.y) * effectiveTime + deviation * random.gaussian());
        if (y <= lower || y >= upper) {
            return leaves(path, y <= lower ? Side.LOWER : Side.UPPER, t);
        }
        if (acceptance != null && !acceptance.exceeds(rings ? 1 : 0, y, random.uniform())) {
            return false;
        }
        path.move(t, y, PathState.INSIDE);
        if (killing != null && rings) {
            killing.strike(path, y, random);
        }
        return true;
    }

    /**
     * Handles a proposal outside the window, and returns whether it stands. One that has left the working range is put
     * on that end with time left, so that the junction's move stops the run. Any other is rejected.
     */
    private boolean leaves(PathState path, Side side, double t) {
        int end = ends[side.index()];
        if (end != PathState.INSIDE) {
            path.move(t / 2, side == Side.LOWER ? lower : upper, end);
        }
        return end != PathState.INSIDE;
    }
}
