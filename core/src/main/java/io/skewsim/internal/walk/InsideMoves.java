package io.skewsim.internal.walk;

import io.skewsim.internal.numeric.Select;
import io.skewsim.internal.variate.BridgePassage;
import io.skewsim.internal.variate.Randomness;

/** Moves from inside a layer. */
final class InsideMoves {
    private final Walker walker;
    private final Randomness random;

    InsideMoves(Walker walker, Randomness random) {
        this.walker = walker;
        this.random = random;
    }

    /** Proposes a Gaussian end point, then asks whether the bridge to it left the interval on the way. */
    boolean propose(Zone zone) {
        double toLower = walker.y - zone.lower;
        double toUpper = zone.upper - walker.y;
        double limit = Math.min(walker.timeLeft, zone.longestMove);
        double ringTime = zone.meanRingTime * random.exponential();
        int ring = Select.oneIfNegative(ringTime - limit);
        double t = Select.ifNegative(ringTime - limit, ringTime, limit);
        double travel = zone.referenceDrift * t + Math.sqrt(t) * random.gaussian();
        double u = random.uniform();
        int hit = BridgePassage.firstHit(toLower, toUpper, travel, 2 / t, random.uniform());
        if (hit == 0) {
            // A bridge that ends outside has hit a barrier, unless rounding has lost that last 1e-16 of probability.
            if (travel <= -toLower || travel >= toUpper || !zone.accepts(walker.y + travel, ring, u)) {
                return false;
            }
            walker.move(t, walker.y + travel, Walker.INSIDE_A_LAYER);
            return true;
        }
        int side = (hit + 1) / 2;
        if (u >= zone.endAcceptance[side]) {
            return false;
        }
        double near = Math.abs(zone.ends[side] - walker.y);
        double far = Math.abs(zone.ends[1 - side] - walker.y);
        double duration = BridgePassage.timeOfNearHit(near, far, Math.copySign(1, 0.5 - side) * travel, t, random);
        walker.move(duration, zone.ends[side], zone.endJunctions[side]);
        return true;
    }
}
