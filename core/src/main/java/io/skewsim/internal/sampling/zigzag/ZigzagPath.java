package io.skewsim.internal.sampling.zigzag;

import io.skewsim.internal.compile.lamperti.JunctionSide;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.numeric.Branchless;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.path.Work;
import io.skewsim.internal.sampling.path.WorkMeter;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.BridgePassage;

/**
 * With Z a Brownian motion of drift κ and M its running maximum, the distance of Y from the centre is p(M) + M − Z, where
 * p is the independent zigzag of {@link ZigzagProcess}. The proof, from Williams (1974) and Rogers and Pitman (1981), is in
 * docs/methods/zigzag.md. For one thread.
 */
public final class ZigzagPath {
    private final Zigzag plan;
    private final BlockRandom random;
    private final WorkMeter meter;
    private final ZigzagProcess turns;

    /** Null if no other junction is within reach. */
    private final FarJunctionHit farJunction;

    public ZigzagPath(Zigzag plan, BlockRandom random, WorkMeter meter) {
        this.plan = plan;
        this.random = random;
        this.meter = meter;
        turns = new ZigzagProcess(plan, random, meter);
        farJunction = plan.isBounded() ? new FarJunctionHit(plan, turns, random, meter) : null;
    }

    /** Puts the path at a point on either side of the centre, with no local time. */
    public void place(int region, double y) {
        double offset = plan.centre.offsetOf(region, y);
        turns.distance = Math.abs(offset);
        turns.side = plan.rates[Side.UPPER.index()] == null
                ? Side.LOWER.index()
                : 1 - Branchless.oneIfNegative(offset + 0.0);
        turns.localTime = 0;
    }

    /**
     * Follows the path for a time. Returns when the centre absorbed it or it met another junction, or infinity if
     * neither.
     */
    public double follow(double t) {
        double end = plan.kappa * t + Math.sqrt(t) * random.gaussian();
        double total = Math.sqrt(end * end + 2 * t * random.exponential());
        double maximum = (total + end) / 2;
        double depth = maximum - end;
        double margin = farJunction == null ? 0 : farJunction.margin(total, t);
        meter.record(Work.ZIGZAGS, 1);
        turns.setOut();
        double left = turns.cover(maximum, margin);
        if (left == 0 && depth + margin < turns.room()) {
            turns.distance += depth;
            return Double.POSITIVE_INFINITY;
        }
        return interrupted(maximum - left, left, depth, t);
    }

    /**
     * Finishes a path whose zigzag was absorbed, or came near a far end. The time t is that of three first passages in
     * turn: over the length that p has covered, over the length that is left, and over the final depth M − Z.
     */
    private double interrupted(double covered, double left, double depth, double t) {
        double now = BridgePassage.firstOfTwo(covered, left + depth, t, random);
        if (turns.isAbsorbed()) {
            return now;
        }
        if (farJunction == null) {
            throw Junction.leftRange(plan.diffusion.junction(farEnd()).x());
        }
        return now + farJunction.follow(left, depth, t - now);
    }

    /** Whether {@link #follow} ended because a wall at the centre absorbed the path. */
    public boolean isAbsorbed() {
        return turns.isAbsorbed();
    }

    /** The side of the centre that the path is on. */
    public JunctionSide junctionSide() {
        return plan.rates[turns.side].junctionSide;
    }

    /** The index of the junction at the far end of that side. */
    public int farEnd() {
        return junctionSide().regionIndex() + turns.side;
    }

    public double y() {
        return junctionSide().y(turns.distance);
    }

    /** The local time of Y at the centre since the path was placed. */
    public double localTime() {
        return turns.localTime;
    }
}
