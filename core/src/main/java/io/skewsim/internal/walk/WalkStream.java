package io.skewsim.internal.walk;

import io.skewsim.internal.compile.Junction;
import io.skewsim.internal.compile.Tables;
import io.skewsim.internal.numeric.Select;
import io.skewsim.internal.path.PathStream;
import io.skewsim.internal.path.Start;
import io.skewsim.internal.path.Work;
import io.skewsim.internal.variate.BesselBall;
import io.skewsim.internal.variate.BridgePassage;
import io.skewsim.internal.variate.Randomness;
import java.util.Arrays;

/** The walk's loop. A rejected move is proposed again from the same place and time. */
final class WalkStream extends PathStream {
    static final int INSIDE_A_LAYER = -1;

    private final WalkSampler plan;
    private final Tables tables;
    private final Randomness random;
    private final BesselBall bessel;

    private final Start start;
    private final double[] localTimeSoFar;

    private double y;
    private int junction;
    private double timeLeft;

    WalkStream(WalkSampler plan, Randomness random, boolean localTime) {
        super(plan.times.length, localTime ? plan.tables.declaredInterfaces() : 0);
        this.plan = plan;
        this.random = random;
        tables = plan.tables;
        bessel = new BesselBall(random);

        start = new Start(tables);
        localTimeSoFar = new double[localTime ? tables.declaredInterfaces() : 0];
    }

    @Override
    public void next() {
        Arrays.fill(localTimeSoFar, 0);
        revive();
        junction = INSIDE_A_LAYER;
        y = start.draw(random);
        double[] times = plan.times;
        boolean alive = true;
        for (int i = 0; i < times.length; i++) {
            timeLeft = times[i] - (i == 0 ? 0 : times[i - 1]);
            if (alive && survivesTimeLeft()) {
                positions[i] = tables.toX(y);
            } else if (alive) {
                alive = false;
                absorb(
                        i,
                        times[i] - timeLeft,
                        junction == 0 ? 0 : 1,
                        tables.junction(junction).x());
            }
            if (localTimeSoFar.length > 0) {
                System.arraycopy(localTimeSoFar, 0, localTimes, i * localTimeSoFar.length, localTimeSoFar.length);
            }
        }
    }

    private boolean survivesTimeLeft() {
        while (timeLeft > 0) {
            if (junction == INSIDE_A_LAYER) {
                moveInside(plan.zones[plan.zoneLocator.rank(y)]);
            } else if (plan.balls[junction] != null) {
                moveFromInterface(plan.balls[junction]);
            } else if (tables.junction(junction).kind() == Junction.Kind.ABSORBING) {
                return false;
            } else {
                throw Tables.leftRange(tables.junction(junction).x());
            }
        }
        return true;
    }

    private void moveInside(Zone zone) {
        if (y <= zone.lower || y >= zone.upper) {
            arrive(zone, y <= zone.lower ? 0 : 1);
            return;
        }
        count(Work.MOVES, 1);
        do {
            count(Work.MOVE_PROPOSALS, 1);
        } while (!proposeInside(zone));
    }

    /** Proposes a Gaussian end point, then asks whether the bridge to it left the interval on the way. */
    private boolean proposeInside(Zone zone) {
        double toLower = y - zone.lower;
        double toUpper = zone.upper - y;
        double limit = Math.min(timeLeft, zone.longestMove);
        double ringTime = zone.meanRingTime * random.exponential();
        int ring = Select.oneIfNegative(ringTime - limit);
        double t = Select.ifNegative(ringTime - limit, ringTime, limit);
        double travel = zone.referenceDrift * t + Math.sqrt(t) * random.gaussian();
        double u = random.uniform();
        int hit = BridgePassage.firstHit(toLower, toUpper, travel, 2 / t, random.uniform());
        if (hit == 0) {
            // A bridge that ends outside has hit a barrier, unless rounding has lost that last 1e-16 of probability.
            if (travel <= -toLower || travel >= toUpper || !zone.accepts(y + travel, ring, u)) {
                return false;
            }
            y += travel;
            timeLeft -= t;
            return true;
        }
        int side = (hit + 1) / 2;
        if (u >= zone.endAcceptance[side]) {
            return false;
        }
        double near = Math.abs(zone.ends[side] - y);
        double far = Math.abs(zone.ends[1 - side] - y);
        arrive(zone, side);
        timeLeft -= BridgePassage.timeOfNearHit(near, far, Math.copySign(1, 0.5 - side) * travel, t, random);
        return true;
    }

    private void arrive(Zone zone, int side) {
        y = zone.ends[side];
        junction = zone.endJunctions[side];
    }

    private void moveFromInterface(Ball ball) {
        count(Work.MOVES, 1);
        do {
            count(Work.MOVE_PROPOSALS, 1);
        } while (!proposeFromInterface(ball));
    }

    private boolean proposeFromInterface(Ball ball) {
        double ringTime = ball.meanRingTime * random.exponential();
        double hitTime = ball.squaredRadius * bessel.hittingTime();
        double level = ball.ceiling * random.uniform();
        double t = Math.min(ringTime, timeLeft);
        if (hitTime < t) {
            return land(ball, ball.plain, 1, hitTime, level);
        }
        Landing landing = ringTime < timeLeft ? ball.ring : ball.plain;
        return level < landing.largestMeanWeight()
                && land(ball, landing, bessel.radiusAt(t / ball.squaredRadius), t, level);
    }

    private boolean land(Ball ball, Landing landing, double fraction, double duration, double level) {
        double displacement = landing.land(fraction, level, random);
        if (Double.isNaN(displacement)) {
            return false;
        }
        recordLocalTime(junction, fraction * ball.radius - Math.abs(displacement));
        timeLeft -= duration;
        y += displacement;
        junction = INSIDE_A_LAYER;
        return true;
    }

    private void recordLocalTime(int where, double localTime) {
        if (localTimeSoFar.length > 0) {
            Junction at = tables.junction(where);
            if (at.declared() >= 0) {
                localTimeSoFar[at.declared()] += at.localTimeScale() * localTime;
            }
        }
    }
}
