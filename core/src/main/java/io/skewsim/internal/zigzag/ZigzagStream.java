package io.skewsim.internal.zigzag;

import io.skewsim.internal.compile.Junction;
import io.skewsim.internal.compile.Tables;
import io.skewsim.internal.numeric.Select;
import io.skewsim.internal.path.PathStream;
import io.skewsim.internal.path.Start;
import io.skewsim.internal.path.Work;
import io.skewsim.internal.variate.BridgePassage;
import io.skewsim.internal.variate.Randomness;
import io.skewsim.internal.zigzag.TurnRates.Band;

/**
 * With Z a Brownian motion of drift κ and M its running maximum, the distance of Y from the centre is p(M) + M − Z, where
 * p is an independent zigzag of slope ±1 that stays at 0 for the local time.
 */
final class ZigzagStream extends PathStream {
    private final ZigzagSampler plan;
    private final Tables tables;
    private final Randomness random;
    private final Start start;
    private final boolean absorbs;
    private final int recorded;

    /** 0 below the centre and 1 above it. */
    private int side;

    private double distance;
    private double localTime;

    /** How much of M the zigzag has still to cover. */
    private double remaining;

    ZigzagStream(ZigzagSampler plan, Randomness random, boolean localTime) {
        super(plan.times.length, localTime ? plan.tables.declaredInterfaces() : 0);
        this.plan = plan;
        this.random = random;
        tables = plan.tables;
        start = new Start(tables);
        absorbs = plan.centre.kind() == Junction.Kind.ABSORBING;
        recorded = localTime ? tables.declaredInterfaces() : 0;
    }

    @Override
    public void next() {
        revive();
        begin();
        double[] times = plan.times;
        boolean alive = true;
        for (int i = 0; i < times.length; i++) {
            alive = alive && survives(i, i == 0 ? 0 : times[i - 1], times[i]);
            if (recorded > 0 && plan.centre.declared() >= 0) {
                localTimes[i * recorded + plan.centre.declared()] = plan.centre.localTimeScale() * localTime;
            }
        }
    }

    private void begin() {
        double y = start.draw(random);
        distance = Math.abs(y - plan.centre.y());
        side = plan.sides[1] == null || y < plan.centre.y() ? 0 : 1;
        localTime = 0;
    }

    private boolean survives(int observation, double from, double to) {
        double t = to - from;
        double end = plan.kappa * t + Math.sqrt(t) * random.gaussian();
        double maximum = (end + Math.sqrt(end * end + 2 * t * random.exponential())) / 2;
        count(Work.ZIGZAGS, 1);
        remaining = maximum;
        boolean atCentre = zigzag(false);
        if (atCentre && absorbs) {
            // The wall is hit when Z first reaches the length covered so far.
            double level = maximum - remaining;
            double passage = level > 0 ? BridgePassage.firstPassage(level, Math.abs(end - level), t, random) : 0;
            absorb(observation, Math.min(to, from + passage), 1 - side, plan.centre.x());
            return false;
        }
        while (atCentre && leavesCentre()) {
            atCentre = zigzag(true);
        }
        distance += maximum - end;
        Flank flank = plan.sides[side].flank;
        if (distance > flank.length()) {
            throw leftRange();
        }
        positions[observation] = flank.view().layer().toX(flank.y(distance));
        return true;
    }

    /** False if M ends first; the path is then on an excursion like those of skew Brownian motion. */
    private boolean leavesCentre() {
        double stay = plan.meanStay * random.exponential();
        if (stay >= remaining) {
            localTime += remaining;
            side = Select.oneIfNegative(random.uniform() - (1 + plan.centre.skewness()) / 2);
            return false;
        }
        localTime += stay;
        remaining -= stay;
        side = Select.oneIfNegative(random.uniform() - plan.leavingUp);
        return true;
    }

    /** Runs on one flank until M ends (false) or the zigzag is back at the centre (true). */
    private boolean zigzag(boolean fromCentre) {
        TurnRates rates = plan.sides[side];
        int index = fromCentre ? 0 : rates.bandAt(distance);
        Band band = rates.bands[index];
        double u = distance;
        double left = remaining;
        boolean headingOut = fromCentre;
        long proposals = 0;
        while (true) {
            proposals++;
            if (headingOut) {
                double step = band.strideOut() * random.exponential();
                double room = band.outer() - u;
                if (step < room && step < left) {
                    u += step;
                    left -= step;
                    if (rates.turns(TurnRates.HEADING_OUT, u, band.ceilingOut() * random.uniform())) {
                        headingOut = false;
                    }
                } else if (left <= room) {
                    return pause(u + left, 0, proposals);
                } else if (++index == rates.bands.length) {
                    throw leftRange();
                } else {
                    left -= room;
                    u = band.outer();
                    band = rates.bands[index];
                }
            } else {
                double step = band.strideIn() * random.exponential();
                double room = u - band.inner();
                if (step < room && step < left) {
                    u -= step;
                    left -= step;
                    if (rates.turns(TurnRates.HEADING_IN, u, band.ceilingIn() * random.uniform())) {
                        headingOut = true;
                    }
                } else if (left <= room) {
                    return pause(u - left, 0, proposals);
                } else if (--index < 0) {
                    return pause(0, left - room, proposals);
                } else {
                    left -= room;
                    u = band.inner();
                    band = rates.bands[index];
                }
            }
        }
    }

    private boolean pause(double at, double left, long proposals) {
        distance = at;
        remaining = left;
        count(Work.TURN_PROPOSALS, proposals);
        return left > 0;
    }

    private RuntimeException leftRange() {
        return Tables.leftRange(tables.junction(side * tables.layerCount()).x());
    }
}
