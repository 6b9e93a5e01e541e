package io.skewsim.internal.sampling.zigzag;

import io.skewsim.SamplingException;
import io.skewsim.internal.compile.chain.Flank;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Select;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.path.Start;
import io.skewsim.internal.sampling.path.Work;
import io.skewsim.internal.sampling.variate.BridgePassage;
import io.skewsim.internal.sampling.variate.Randomness;
import io.skewsim.internal.sampling.zigzag.TurnRates.Band;

/**
 * With Z a Brownian motion of drift κ and M its running maximum, the distance of Y from the centre is p(M) + M − Z, where
 * p is an independent zigzag of slope ±1 that stays at 0 for the local time. The proof, from Williams (1974) and
 * Rogers and Pitman (1981), is in docs/methods/zigzag.md.
 */
final class ZigzagStream extends PathStream {
    /** Turns are counted in batches, to keep the count out of the inner loop. */
    private static final int BATCH = 1024;

    private final ZigzagSampler plan;
    private final Randomness random;
    private final Start start;
    private final double upShare;
    private final double killing;

    /** A {@link Side#index}, since storing a reference costs a barrier. */
    private int side;

    private double distance;
    private double localTime;

    /** How much of M the zigzag has still to cover. */
    private double remaining;

    ZigzagStream(ZigzagSampler plan, Randomness random, int recordedInterfaces) {
        super(plan.times.length, recordedInterfaces, random);
        this.plan = plan;
        this.random = random;
        start = new Start(plan.chain, plan.chain.start(), random::uniform);
        upShare = plan.centre.share(Side.UPPER);
        killing = plan.chain.uniformKilling();
    }

    @Override
    public void next() {
        revive();
        begin();
        double[] times = plan.times;
        double death = lifetime(killing, random);
        boolean alive = true;
        for (int i = 0; i < times.length; i++) {
            alive = alive && survives(i, i == 0 ? 0 : times[i - 1], death < times[i] ? death : times[i]);
            if (alive && death < times[i]) {
                end(death, Fate.KILLED, i, positions[i]);
                alive = false;
            }
            recordLocalTime(i, plan.centre.junction(), localTime);
        }
    }

    @Override
    public double start() {
        return start.x();
    }

    private void begin() {
        start.draw();
        double offset = plan.centre.offsetOf(start.region(), start.y());
        distance = Math.abs(offset);
        side = (offset < 0 || plan.rates[Side.UPPER.index()] == null ? Side.LOWER : Side.UPPER).index();
        localTime = 0;
    }

    private boolean survives(int observation, double from, double to) {
        double t = to - from;
        double end = plan.kappa * t + Math.sqrt(t) * random.gaussian();
        double maximum = (end + Math.sqrt(end * end + 2 * t * random.exponential())) / 2;
        meter.count(Work.ZIGZAGS, 1);
        remaining = maximum;
        if (zigzag(false) && (plan.absorbs || isTakenAtCentre())) {
            // The wall takes the path when Z first reaches the length covered so far.
            double level = maximum - remaining;
            double passage = level > 0 ? BridgePassage.firstPassage(level, Math.abs(end - level), t, random) : 0;
            Fate fate = Fate.absorbed(flank().side().opposite());
            end(
                    Math.min(to, from + passage),
                    fate,
                    observation,
                    plan.centre.junction().x());
            return false;
        }
        distance += maximum - end;
        Flank flank = flank();
        if (distance > flank.length()) {
            throw leftRange();
        }
        positions[observation] = flank.region().toX(flank.y(distance));
        return true;
    }

    /**
     * Stays at the centre and leaves it in turn, until a reactive wall takes the path (true) or M ends. If M ends in a stay,
     * the path is on an excursion like those of skew Brownian motion.
     */
    private boolean isTakenAtCentre() {
        do {
            double stay = plan.meanStay * random.exponential();
            double u = random.uniform();
            if (stay >= remaining) {
                localTime += remaining;
                side = Select.oneIfNegative(u - upShare);
                return false;
            }
            localTime += stay;
            remaining -= stay;
            if (u >= plan.leavingAlive) {
                return true;
            }
            side = Select.oneIfNegative(u - plan.leavingUp);
        } while (zigzag(true));
        return false;
    }

    /** Runs on one flank until M ends (false) or the zigzag is back at the centre (true). */
    private boolean zigzag(boolean fromCentre) {
        TurnRates rates = plan.rates[side];
        int index = fromCentre ? 0 : rates.bandAt(distance);
        Band band = rates.bands[index];
        double u = distance;
        double left = remaining;
        boolean headingOut = fromCentre;
        for (int proposals = 1; ; proposals++) {
            if (proposals > BATCH) {
                meter.count(Work.TURN_PROPOSALS, BATCH);
                proposals = 1;
            }
            if (headingOut) {
                double step = band.strideOut() * random.exponential();
                double room = band.outer() - u;
                if (step < room && step < left) {
                    u += step;
                    left -= step;
                    if (rates.squeeze.exceeds(TurnRates.HEADING_OUT, u, band.ceilingOut() * random.uniform())) {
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
                    if (rates.squeeze.exceeds(TurnRates.HEADING_IN, u, band.ceilingIn() * random.uniform())) {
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
        meter.count(Work.TURN_PROPOSALS, proposals);
        return left > 0;
    }

    private Flank flank() {
        return plan.rates[side].flank;
    }

    private SamplingException leftRange() {
        return Junction.leftRange(plan.chain.end(flank().side()).x());
    }
}
