package io.skewsim.internal.sampling.zigzag;

import io.skewsim.internal.sampling.path.Work;
import io.skewsim.internal.sampling.path.WorkMeter;
import io.skewsim.internal.sampling.variate.BesselBall;
import io.skewsim.internal.sampling.variate.BesselBridge;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.BridgePassage;
import io.skewsim.internal.sampling.variate.ExcursionHeights;

/**
 * Finds when a {@link ZigzagPath} first gets to the junction at the far end of its side. That is in the first excursion
 * of M − Z which is as high as the room that the zigzag p leaves. Excursions are drawn one by one, the long ones first,
 * until the rest are too low. See docs/methods/zigzag.md, on a second junction. For one thread.
 */
final class FarJunctionHit {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** Drawing one excursion takes as long as this many zigzags without their turns. */
    private static final int PICK_IN_ZIGZAGS = 3;

    private final Zigzag plan;
    private final ZigzagProcess turns;
    private final BlockRandom random;
    private final WorkMeter meter;
    private final ExcursionHeights heights;
    private final BesselBridge unfinished;

    FarJunctionHit(Zigzag plan, ZigzagProcess turns, BlockRandom random, WorkMeter meter) {
        this.plan = plan;
        this.turns = turns;
        this.random = random;
        this.meter = meter;
        heights = new ExcursionHeights(random);
        unfinished = new BesselBridge(random);
    }

    /**
     * Returns a height that no excursion passes, but for a negligible probability, while Z covers a length in the time
     * t. It solves 2h(h + length) = Et, with E the {@link Zigzag#negligibleExponent}.
     */
    double margin(double length, double t) {
        double exponent = plan.negligibleExponent * t;
        return exponent / (length + Math.sqrt(length * length + 2 * exponent));
    }

    /** As {@link ZigzagPath#follow}, given that M grows by a length in the time t, and that M − Z ends at a depth. */
    double follow(double length, double depth, double t) {
        meter.count(Work.ZIGZAGS, 1);
        double last = BridgePassage.firstOfTwo(depth, length, t, random);
        double begins = search(length, t - last);
        if (begins == NEVER) {
            double spare = turns.room() - depth;
            if (spare > 0 && unfinished.rise(depth, last, spare) <= spare) {
                turns.distance += depth;
                return NEVER;
            }
            begins = t - last;
        }
        return turns.isAbsorbed() ? begins : begins + climb(turns.room(), t - begins);
    }

    /**
     * Searches the whole excursions during which M grows by a length in the time t. Returns when the centre absorbs the
     * path or an excursion that is high enough begins, or NEVER.
     */
    private double search(double length, double t) {
        double left = length == 0 ? 0 : turns.cover(length, margin(length, t));
        if (left == 0) {
            return NEVER;
        }
        double now = BridgePassage.firstOfTwo(length - left, left, t, random);
        return turns.isAbsorbed() || turns.room() <= 0 ? now : now + searchAroundOne(left, t - now);
    }

    /**
     * Draws one excursion, and searches those before and after it. It is picked in proportion to its duration, and lies
     * at a uniform place along the length.
     */
    private double searchAroundOne(double length, double t) {
        meter.count(Work.ZIGZAGS, PICK_IN_ZIGZAGS);
        double share = heights.shareOfOne(length, t);
        double others = (1 - share) * t;
        double before = length * random.uniform();
        double begins = BridgePassage.firstOfTwo(before, length - before, others, random);
        double earlier = search(before, begins);
        if (earlier != NEVER) {
            return earlier;
        }
        return heights.ofDuration(share * t) >= turns.room()
                ? begins
                : begins + share * t + search(length - before, others - begins);
    }

    /**
     * Draws how long the excursion takes to get to the height, given only that it does so within the limit. Its
     * duration and its own height, which were drawn to find it, are forgotten.
     */
    private double climb(double height, double limit) {
        double square = height * height;
        return height > 0 && limit > 0
                ? square * BesselBall.hittingTimeBefore(limit / square, plan.kappa * height, random)
                : 0;
    }
}
