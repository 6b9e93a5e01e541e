package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.chain.Bounds;
import io.skewsim.internal.compile.chain.Flow;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.sampling.variate.BridgePassage;
import io.skewsim.internal.sampling.variate.Randomness;
import io.skewsim.internal.sampling.variate.Squeeze;
import java.util.List;

/**
 * The move under a strong drift. It is a {@link Zone}'s move without drift, made in the frame of a {@link Flow}, so its
 * interval need only be wide enough for the noise. One table bounds the weight at all times.
 */
final class Flight implements Move {
    private static final long serialVersionUID = 1;

    final Flow flow;
    final double radius;
    private final double ringRate;
    private final double logCeiling;
    private final boolean kills;

    /** By the distance from the flow; its exact values are those halfway through. */
    private final Squeeze acceptance;

    Flight(Flow flow, double radius, double ringRate, List<Bounds> strips, boolean kills) {
        this.flow = flow;
        this.radius = radius;
        this.ringRate = ringRate;
        this.kills = kills;
        logCeiling = Acceptance.logCeiling(strips, ringRate);
        acceptance = Acceptance.of(new Flow.Instant(flow, 0), new Interval(-radius, radius), strips, ringRate);
    }

    @Override
    public void advance(PathState path, Variates variates) {
        double phase = flow.phaseAt(path.y);
        double offset = path.y - flow.at(phase);
        Exactness.checked(offset / radius, -0.5, 0.5, 1);
        double limit = Math.min(Math.min(path.timeLeft, flow.timeLeft(phase)), 2 * radius * radius);
        while (!accepts(path, phase, offset, limit, variates.random)) {
            variates.countRejection();
        }
        variates.countMove();
    }

    private boolean accepts(PathState path, double phase, double offset, double limit, Randomness random) {
        double ringTime = random.exponential() / ringRate;
        Stop stop = ringTime < limit ? Stop.RING : Stop.PLAIN;
        double t = Math.min(ringTime, limit);
        double travel = Math.sqrt(t) * random.gaussian();
        double end = offset + travel;
        BridgePassage.Hit hit =
                BridgePassage.firstHit(radius + offset, radius - offset, travel, 2 / t, random.uniform());
        if (hit != BridgePassage.Hit.NEITHER) {
            double sign = hit == BridgePassage.Hit.LOWER ? -1 : 1;
            t = BridgePassage.timeOfNearHit(radius - sign * offset, radius + sign * offset, -sign * travel, t, random);
            end = sign * radius;
            stop = Stop.PLAIN;
        }
        double then = flow.after(phase, t);
        if (Math.abs(end) > radius || !isAccepted(then, end, stop, random.uniform())) {
            return false;
        }
        path.move(t, flow.at(then) + end, PathState.INSIDE);
        if (kills && stop == Stop.RING) {
            new Hazard(new Flow.Instant(flow, then), ringRate).strike(path, end, random);
        }
        return true;
    }

    private boolean isAccepted(double phase, double u, Stop stop, double level) {
        int curve = stop == Stop.RING ? 1 : 0;
        int strip = (int) ((u + radius) / (2 * radius) * acceptance.strips());
        double lower = acceptance.lower(curve, strip);
        double upper = acceptance.upper(curve, strip);
        if (level < lower || level >= upper) {
            return level < lower;
        }
        Flow.Instant now = new Flow.Instant(flow, phase);
        double factor = stop.factor(now, u, ringRate);
        return level < Exactness.checked(Math.exp(now.potential(u) - logCeiling) * factor, lower, upper, 1);
    }
}
