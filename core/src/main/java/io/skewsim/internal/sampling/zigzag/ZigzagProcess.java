package io.skewsim.internal.sampling.zigzag;

import io.skewsim.internal.numeric.Branchless;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.path.Work;
import io.skewsim.internal.sampling.path.WorkMeter;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.zigzag.TurnRates.Band;

/**
 * The zigzag p, a distance from the centre as a function of the length covered. It falls and rises with slope ±1,
 * turning at the {@link TurnRates}. The length for which it stays at 0 is the local time. For one thread.
 */
final class ZigzagProcess {
    /** Turns are counted in batches, to keep the count out of the inner loop. */
    private static final int BATCH = 1024;

    /** The phases. They and the side are ints, since storing a reference would cost a write barrier. */
    private static final int FALL = 0;

    private static final int RISE = 1;
    private static final int STAY = 2;
    private static final int ABSORBED = 3;

    /**
     * The {@link Side#index} of the path. If p stops during a stay, it is drawn as for an excursion of skew Brownian
     * motion.
     */
    int side;

    double distance;
    double localTime;

    private final Zigzag plan;
    private final BlockRandom random;
    private final WorkMeter meter;
    private int phase;
    private int uncounted;

    /** What is left of the length that {@link #cover} was given. */
    private double remaining;

    ZigzagProcess(Zigzag plan, BlockRandom random, WorkMeter meter) {
        this.plan = plan;
        this.random = random;
        this.meter = meter;
    }

    /** Starts a new zigzag from the same place, heading in. */
    void setOut() {
        phase = FALL;
    }

    /** Whether a wall at the centre has absorbed the path. */
    boolean isAbsorbed() {
        return phase == ABSORBED;
    }

    /** The distance from p to the far end of its side. */
    double room() {
        return plan.rates[side].length - distance;
    }

    /**
     * Goes on for a length, unless it is absorbed or comes within a margin of a far end. Returns how much of the length
     * is left.
     */
    double cover(double length, double margin) {
        remaining = length;
        boolean goesOn = true;
        while (goesOn) {
            goesOn = (phase == STAY || reachesCentre(margin)) && leavesCentre(margin);
        }
        meter.count(Work.TURN_PROPOSALS, uncounted);
        uncounted = 0;
        return remaining;
    }

    /** Runs a stay at the centre, and returns whether a rise follows it. */
    private boolean leavesCentre(double margin) {
        if (margin >= plan.narrowest) {
            return false;
        }
        double stay = plan.meanStay * random.exponential();
        double u = random.uniform();
        if (stay >= remaining) {
            localTime += remaining;
            remaining = 0;
            side = Branchless.oneIfNegative(u - plan.upShare);
            return false;
        }
        localTime += stay;
        remaining -= stay;
        if (u >= plan.leavingAlive) {
            phase = ABSORBED;
            return false;
        }
        side = Branchless.oneIfNegative(u - plan.leavingUp);
        phase = RISE;
        return true;
    }

    /** Runs falls and rises, and returns whether p gets to the centre before it must stop. */
    private boolean reachesCentre(double margin) {
        TurnRates rates = plan.rates[side];
        double furthest = rates.length - margin;
        double u = distance;
        if (u >= furthest) {
            return false;
        }
        int index = u == 0 ? 0 : rates.bandAt(u);
        Band band = rates.bands[index];
        double left = remaining;
        int proposals = uncounted;
        for (boolean falls = phase == FALL; ; falls = true) {
            if (proposals > BATCH) {
                meter.count(Work.TURN_PROPOSALS, proposals);
                proposals = 0;
            }
            while (falls) {
                double step = band.meanStepIn() * random.exponential();
                double room = u - band.inner();
                proposals++;
                if (step < room && step < left) {
                    u -= step;
                    left -= step;
                    if (rates.squeeze.exceeds(TurnRates.HEADING_IN, u, band.ceilingIn() * random.uniform())) {
                        break;
                    }
                } else if (left <= room) {
                    return pause(FALL, u - left, 0, proposals);
                } else if (--index < 0) {
                    return pause(STAY, 0, left - room, proposals);
                } else {
                    left -= room;
                    u = band.inner();
                    band = rates.bands[index];
                }
            }
            while (true) {
                double step = band.meanStepOut() * random.exponential();
                double outer = band.outer() < furthest ? band.outer() : furthest;
                double room = outer - u;
                proposals++;
                if (step < room && step < left) {
                    u += step;
                    left -= step;
                    if (rates.squeeze.exceeds(TurnRates.HEADING_OUT, u, band.ceilingOut() * random.uniform())) {
                        break;
                    }
                } else if (left <= room) {
                    return pause(RISE, u + left, 0, proposals);
                } else if (outer == furthest) {
                    return pause(RISE, outer, left - room, proposals);
                } else {
                    left -= room;
                    u = outer;
                    band = rates.bands[++index];
                }
            }
        }
    }

    private boolean pause(int next, double at, double left, int proposals) {
        phase = next;
        distance = at;
        remaining = left;
        uncounted = proposals;
        return next == STAY;
    }
}
