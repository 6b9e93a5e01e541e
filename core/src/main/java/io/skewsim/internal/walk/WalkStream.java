package io.skewsim.internal.walk;

import io.skewsim.internal.compile.Junction;
import io.skewsim.internal.compile.Tables;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.path.PathStream;
import io.skewsim.internal.path.Work;
import io.skewsim.internal.variate.BesselBall;
import io.skewsim.internal.variate.BridgePassage;
import io.skewsim.internal.variate.Randomness;
import java.util.Arrays;

/** The walk's loop. A rejected move is proposed again from the same place and time. */
final class WalkStream extends PathStream {
    private static final int INSIDE_A_LAYER = -1;

    private final WalkSampler plan;
    private final Tables tables;
    private final Randomness random;
    private final BesselBall bessel;
    private final double fixedStart;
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
        fixedStart = tables.toY(tables.start().lower());
        localTimeSoFar = new double[localTime ? tables.declaredInterfaces() : 0];
    }

    @Override
    public void next() {
        Interval start = tables.start();
        y = start.width() > 0 ? tables.toY(start.lower() + start.width() * random.uniform()) : fixedStart;
        junction = INSIDE_A_LAYER;
        Arrays.fill(localTimeSoFar, 0);
        revive();
        double[] times = plan.times;
        boolean alive = true;
        for (int i = 0; i < times.length; i++) {
            timeLeft = i == 0 ? times[0] : times[i] - times[i - 1];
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

    /** Proposes a Gaussian end point, then asks whether the bridge to it left the interval on the way. */
    private void moveInside(Zone zone) {
        double toLower = y - zone.lower;
        double toUpper = zone.upper - y;
        if (toLower <= 0 || toUpper <= 0) {
            arrive(zone, toUpper <= 0);
            return;
        }
        count(Work.MOVES, 1);
        double limit = timeLeft < zone.longestMove ? timeLeft : zone.longestMove;
        while (true) {
            count(Work.MOVE_PROPOSALS, 1);
            double ringTime = zone.meanRingTime * random.exponential();
            boolean ring = ringTime < limit;
            double t = ring ? ringTime : limit;
            double travel = zone.referenceDrift * t + Math.sqrt(t) * random.gaussian();
            double twoOverT = 2 / t;
            double exit = random.uniform();
            if (BridgePassage.hitsNearFirst(toLower, toUpper, travel, twoOverT, exit)) {
                if (random.uniform() < zone.lowerAcceptance) {
                    timeLeft -= BridgePassage.timeOfNearHit(toLower, toUpper, travel, t, random);
                    arrive(zone, false);
                    return;
                }
            } else if (BridgePassage.hitsNearFirst(toUpper, toLower, -travel, twoOverT, 1 - exit)) {
                if (random.uniform() < zone.upperAcceptance) {
                    timeLeft -= BridgePassage.timeOfNearHit(toUpper, toLower, -travel, t, random);
                    arrive(zone, true);
                    return;
                }
            } else if (-toLower < travel && travel < toUpper && zone.accepts(y + travel, ring, random.uniform())) {
                y += travel;
                timeLeft -= t;
                return;
            }
        }
    }

    private void arrive(Zone zone, boolean atUpperEnd) {
        y = atUpperEnd ? zone.upper : zone.lower;
        int candidate = atUpperEnd ? zone.layerIndex + 1 : zone.layerIndex;
        junction = y == tables.junction(candidate).y() ? candidate : INSIDE_A_LAYER;
    }

    private void moveFromInterface(Ball ball) {
        count(Work.MOVES, 1);
        while (true) {
            count(Work.MOVE_PROPOSALS, 1);
            double ringTime = ball.meanRingTime * random.exponential();
            double hitTime = ball.squaredRadius * bessel.hittingTime();
            double level = ball.ceiling * random.uniform();
            double t = ringTime < timeLeft ? ringTime : timeLeft;
            boolean hit = hitTime < t;
            Landing landing = !hit && ringTime < timeLeft ? ball.ring : ball.plain;
            if (level >= landing.largestMeanWeight()) {
                continue;
            }
            double fraction = hit ? 1 : bessel.radiusAt(t / ball.squaredRadius);
            double displacement = landing.land(fraction, level, random);
            if (!Double.isNaN(displacement)) {
                recordLocalTime(fraction * ball.radius - Math.abs(displacement));
                timeLeft -= hit ? hitTime : t;
                y += displacement;
                junction = INSIDE_A_LAYER;
                return;
            }
        }
    }

    private void recordLocalTime(double localTime) {
        if (localTimeSoFar.length > 0) {
            Junction at = tables.junction(junction);
            if (at.declared() >= 0) {
                localTimeSoFar[at.declared()] += at.localTimeScale() * localTime;
            }
        }
    }
}
