package io.skewsim.internal.sampling.zigzag;

import io.skewsim.SamplingException;
import io.skewsim.internal.compile.chain.Flank;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.numeric.Select;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.path.Meter;
import io.skewsim.internal.sampling.path.Work;
import io.skewsim.internal.sampling.variate.BridgePassage;
import io.skewsim.internal.sampling.variate.Randomness;
import io.skewsim.internal.sampling.zigzag.TurnRates.Band;

/**
 * With Z a Brownian motion of drift κ and M its running maximum, the distance of Y from the centre is p(M) + M − Z, where
 * p is an independent zigzag of slope ±1 that stays at 0 for the local time. The proof, from Williams (1974) and
 * Rogers and Pitman (1981), is in docs/methods/zigzag.md.
 */
public final class Turns {
    /** Turns are counted in batches, to keep the count out of the inner loop. */
    private static final int BATCH = 1024;

    private final Randomness random;
    private final Meter meter;

    /** A {@link Side#index}, since storing a reference costs a barrier. */
    private int side;

    private double distance;
    private double localTime;

    /** How much of M the zigzag has still to cover. */
    private double remaining;

    /** For one thread. */
    public Turns(Randomness random, Meter meter) {
        this.random = random;
        this.meter = meter;
    }

    /** On either flank, with no local time. */
    public void place(Zigzag plan, int region, double y) {
        double offset = plan.centre.offsetOf(region, y);
        distance = Math.abs(offset);
        side = plan.rates[Side.UPPER.index()] == null ? Side.LOWER.index() : 1 - Select.oneIfNegative(offset + 0.0);
        localTime = 0;
    }

    /** Follows the path for a time. Returns when the centre absorbed it, or infinity if it has not. */
    public double follow(Zigzag plan, double t) {
        double end = plan.kappa * t + Math.sqrt(t) * random.gaussian();
        double maximum = (end + Math.sqrt(end * end + 2 * t * random.exponential())) / 2;
        meter.count(Work.ZIGZAGS, 1);
        remaining = maximum;
        if (zigzag(plan, false) && (plan.absorbs || isTakenAtCentre(plan))) {
            // The wall takes the path when Z first reaches the length covered so far.
            double level = maximum - remaining;
            return level > 0 ? BridgePassage.firstPassage(level, Math.abs(end - level), t, random) : 0;
        }
        distance += maximum - end;
        if (distance > flank(plan).length()) {
            throw leftRange(plan);
        }
        return Double.POSITIVE_INFINITY;
    }

    /** How long the path may go on, if it is to meet no other junction. For a zigzag that is bounded. */
    public double longest(Zigzag plan) {
        return plan.clearance.from(side, distance);
    }

    /** Where the path is. */
    public Flank flank(Zigzag plan) {
        return plan.rates[side].flank;
    }

    public double distance() {
        return distance;
    }

    /** What it has gathered at the centre, at unit diffusion. */
    public double localTime() {
        return localTime;
    }

    /**
     * Stays at the centre and leaves it in turn, until a reactive wall takes the path (true) or M ends. If M ends in a stay,
     * the path is on an excursion like those of skew Brownian motion.
     */
    private boolean isTakenAtCentre(Zigzag plan) {
        do {
            double stay = plan.meanStay * random.exponential();
            double u = random.uniform();
            if (stay >= remaining) {
                localTime += remaining;
                side = Select.oneIfNegative(u - plan.upShare);
                return false;
            }
            localTime += stay;
            remaining -= stay;
            if (u >= plan.leavingAlive) {
                return true;
            }
            side = Select.oneIfNegative(u - plan.leavingUp);
        } while (zigzag(plan, true));
        return false;
    }

    /** Runs on one flank until M ends (false) or the zigzag is back at the centre (true). */
    private boolean zigzag(Zigzag plan, boolean fromCentre) {
        TurnRates rates = plan.rates[side];
        int index = fromCentre ? 0 : rates.bandAt(distance);
        Band band = rates.bands[index];
        double u = distance;
        double left = remaining;
        int proposals = 0;
        for (boolean falls = !fromCentre; ; falls = true) {
            if (proposals > BATCH) {
                meter.count(Work.TURN_PROPOSALS, proposals);
                proposals = 0;
            }
            while (falls) {
                double step = band.strideIn() * random.exponential();
                double room = u - band.inner();
                proposals++;
                if (step < room && step < left) {
                    u -= step;
                    left -= step;
                    if (rates.squeeze.exceeds(TurnRates.HEADING_IN, u, band.ceilingIn() * random.uniform())) {
                        break;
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
            while (true) {
                double step = band.strideOut() * random.exponential();
                double room = band.outer() - u;
                proposals++;
                if (step < room && step < left) {
                    u += step;
                    left -= step;
                    if (rates.squeeze.exceeds(TurnRates.HEADING_OUT, u, band.ceilingOut() * random.uniform())) {
                        break;
                    }
                } else if (left <= room) {
                    return pause(u + left, 0, proposals);
                } else if (++index == rates.bands.length) {
                    throw leftRange(plan);
                } else {
                    left -= room;
                    u = band.outer();
                    band = rates.bands[index];
                }
            }
        }
    }

    private boolean pause(double at, double left, long proposals) {
        distance = at;
        remaining = left;
        meter.count(Work.TURN_PROPOSALS, proposals);
        return left > 0;
    }

    private SamplingException leftRange(Zigzag plan) {
        Flank flank = flank(plan);
        return Junction.leftRange(
                plan.chain.junction(flank.regionIndex() + flank.side().index()).x());
    }
}
