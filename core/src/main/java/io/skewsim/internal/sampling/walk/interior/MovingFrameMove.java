package io.skewsim.internal.sampling.walk.interior;

import io.skewsim.internal.compile.lamperti.DriftFlow;
import io.skewsim.internal.compile.lamperti.WeightBounds;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.BridgePassage.Hit;
import io.skewsim.internal.sampling.variate.Squeeze;
import io.skewsim.internal.sampling.walk.move.IntervalProposal;
import io.skewsim.internal.sampling.walk.move.KillingAtRing;
import io.skewsim.internal.sampling.walk.move.Move;
import io.skewsim.internal.sampling.walk.move.MoveAcceptance;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;
import io.skewsim.internal.sampling.walk.move.StopReason;
import java.util.List;

/**
 * The move under a strong drift. It is made in the frame of a curve m(t) that follows the drift, a {@link DriftFlow},
 * so its interval need only be wide enough for the noise.
 *
 * <p>Reference: U = Y − m is a Brownian motion without drift.
 *
 * <p>Stopping rule: the first of a ring, a time limit, the end of the curve and the exit of U from (−radius, radius).
 *
 * <p>Weight: e^D at the end point, times 1 − Φ/λ after a ring. {@link DriftFlow} defines D and Φ, which depend on U and
 * on time.
 *
 * <p>See docs/methods/walk.md, on moves under a strong drift.
 */
public final class MovingFrameMove implements Move {
    private static final long serialVersionUID = 1;

    public final DriftFlow flow;
    public final double radius;
    private final double ringRate;
    private final double logCeiling;
    private final boolean kills;

    /** Bounds the probability of acceptance at all times, by U. Its own functions hold only halfway along the curve. */
    private final Squeeze acceptance;

    MovingFrameMove(DriftFlow flow, double radius, double ringRate, List<WeightBounds> strips, boolean kills) {
        this.flow = flow;
        this.radius = radius;
        this.ringRate = ringRate;
        this.kills = kills;
        logCeiling = MoveAcceptance.logCeiling(strips, ringRate);
        acceptance = MoveAcceptance.of(new DriftFlow.Instant(flow, 0), new Interval(-radius, radius), strips, ringRate);
    }

    @Override
    public void advance(PathState path, MoveVariates variates) {
        double phase = flow.phaseAt(path.y);
        double offset = path.y - flow.at(phase);
        Exactness.checked(offset / radius, -0.5, 0.5, 1);
        double limit = Math.min(Math.min(path.timeLeft, flow.timeLeft(phase)), 2 * radius * radius);
        while (!accepts(path, phase, offset, limit, variates.random)) {
            variates.countRejection();
        }
        variates.countMove();
    }

    private boolean accepts(PathState path, double phase, double offset, double limit, BlockRandom random) {
        double ringTime = random.exponential() / ringRate;
        StopReason stop = ringTime < limit ? StopReason.RING : StopReason.PLAIN;
        double t = Math.min(ringTime, limit);
        double travel = Math.sqrt(t) * random.gaussian();
        double end = offset + travel;
        Hit exit = IntervalProposal.drawExit(radius + offset, radius - offset, travel, t, random);
        if (exit != Hit.NEITHER) {
            t = IntervalProposal.drawExitTime(exit, radius + offset, radius - offset, travel, t, random);
            end = IntervalProposal.sign(exit) * radius;
            stop = StopReason.PLAIN;
        }
        double then = flow.after(phase, t);
        if (Math.abs(end) > radius || !isAccepted(then, end, stop, random.uniform())) {
            return false;
        }
        path.move(t, flow.at(then) + end, PathState.INSIDE);
        if (kills && stop == StopReason.RING) {
            KillingAtRing.strike(new DriftFlow.Instant(flow, then), ringRate, path, end, random);
        }
        return true;
    }

    /** Unlike {@link Squeeze#exceeds}, this evaluates the weight at the phase where the proposal ended. */
    private boolean isAccepted(double phase, double u, StopReason stop, double level) {
        int curve = stop == StopReason.RING ? 1 : 0;
        int strip = (int) ((u + radius) / (2 * radius) * acceptance.strips());
        double lower = acceptance.lower(curve, strip);
        double upper = acceptance.upper(curve, strip);
        if (level < lower || level >= upper) {
            return level < lower;
        }
        DriftFlow.Instant now = new DriftFlow.Instant(flow, phase);
        double exact = Math.exp(now.potential(u) - logCeiling) * stop.factor(now, u, ringRate);
        return level < Exactness.checked(exact, lower, upper, 1);
    }
}
