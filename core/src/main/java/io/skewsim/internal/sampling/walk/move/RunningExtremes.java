package io.skewsim.internal.sampling.walk.move;

import io.skewsim.internal.compile.lamperti.JunctionSide;
import io.skewsim.internal.compile.lamperti.Region;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.path.EntryPoint;
import io.skewsim.internal.sampling.variate.BesselBridge;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.BridgePassage;
import io.skewsim.internal.sampling.variate.ExcursionHeights;
import java.util.Arrays;

/**
 * The running minimum and maximum of a path, each as a region and a y in it. A tip counts as one more region beyond the
 * last, whose y is 0 at the singular end.
 *
 * <p>The weight of a move depends on its end alone. So given that end, a move inside a region is a Brownian bridge that
 * kept to its interval, and its extremes can be drawn afterwards. See docs/methods/extremes.md.
 */
public final class RunningExtremes {
    /** A Brownian bridge passes a level with probability e^(−exponent), which is under 2⁻⁶⁰ beyond this exponent. */
    private static final double NEGLIGIBLE_EXPONENT = 45;

    public final BesselBridge bessel;
    public final ExcursionHeights excursions;
    private final BlockRandom random;
    /** By {@link Side#index}: the region of each extreme, and its y there. */
    private final int[] regions = new int[2];

    private final double[] places = new double[2];

    private RunningExtremes scratch;

    public RunningExtremes(BlockRandom random) {
        this.random = random;
        bessel = new BesselBridge(random);
        excursions = new ExcursionHeights(random);
    }

    /** Extremes that already lie beyond every point, so that no move needs to draw any. */
    static RunningExtremes boundless(BlockRandom random) {
        RunningExtremes extremes = new RunningExtremes(random);
        Side.BOTH.forEach(side -> extremes.regions[side.index()] = side.sign() * (Integer.MAX_VALUE / 2));
        return extremes;
    }

    public void begin(int region, double y) {
        Arrays.fill(regions, region);
        Arrays.fill(places, y);
    }

    void begin(EntryPoint start) {
        begin(Side.LOWER, start);
        begin(Side.UPPER, start);
    }

    public void begin(Side side, EntryPoint place) {
        boolean inTip = !Double.isNaN(place.depth());
        int end = inTip ? place.nearerEnd().sign() : 0;
        regions[side.index()] = place.region() + end;
        places[side.index()] = inTip ? -end * place.depth() : place.y();
    }

    /** Returns spare extremes, for a move that works in coordinates of its own. */
    public RunningExtremes scratch() {
        if (scratch == null) {
            scratch = new RunningExtremes(random);
        }
        return scratch;
    }

    public int region(Side side) {
        return regions[side.index()];
    }

    public double place(Side side) {
        return places[side.index()];
    }

    /** As {@link #reach}, for the point at a depth from the singular end that lies beside a region. */
    public void reachInTip(Side side, Side end, int beside, double depth) {
        reach(side, beside + end.sign(), -end.sign() * depth);
    }

    /** How far the extreme on a side lies beyond a point. It is infinite if the extreme is in a region further out. */
    double gap(Side side, int region, double y) {
        int ahead = side.sign() * (regions[side.index()] - region);
        return ahead > 0
                ? Double.POSITIVE_INFINITY
                : ahead < 0 ? 0 : Math.max(0, side.sign() * (places[side.index()] - y));
    }

    public double gap(JunctionSide junctionSide) {
        return gap(junctionSide.side(), junctionSide.regionIndex(), junctionSide.origin());
    }

    /** Records that the path has been at this point. */
    public void reach(Side side, int region, double y) {
        int ahead = side.sign() * (region - regions[side.index()]);
        if (ahead > 0 || (ahead == 0 && side.sign() * (y - places[side.index()]) > 0)) {
            regions[side.index()] = region;
            places[side.index()] = y;
        }
    }

    /**
     * Returns an extreme as an x. The end of a region is given without rounding, since the law of the extreme has an
     * atom at a wall.
     */
    public double x(Side side, UnitDiffusion diffusion) {
        int index = region(side);
        double y = place(side);
        if (index < 0 || index == diffusion.regionCount()) {
            return ((Junction.Singular) diffusion.end(index < 0 ? Side.LOWER : Side.UPPER))
                    .tip()
                    .toX(Math.abs(y));
        }
        Region region = diffusion.region(index);
        return side.sign() * (y - region.end(side)) >= 0 ? side.of(region.span()) : region.toX(y);
    }

    /**
     * Draws the extremes of a first passage at {@code to} that has not touched {@code otherEnd}. Backward in time, that
     * path is a Bessel(3) bridge.
     */
    public void passage(int region, double from, double to, double t, double otherEnd) {
        Side back = otherEnd > to ? Side.UPPER : Side.LOWER;
        reach(back.opposite(), region, to);
        double gap = gap(back, region, from);
        double room = Math.abs(otherEnd - from);
        double rise = gap < room ? bessel.rise(Math.abs(to - from), t, gap) : gap;
        while (rise > gap && rise > room) {
            random.retry();
            rise = bessel.rise(Math.abs(to - from), t, gap);
        }
        if (rise > gap) {
            reach(back, region, from + back.sign() * rise);
        }
    }

    /**
     * Draws the extremes of a Brownian bridge that has kept within (lower, upper). The side whose barrier or running
     * extreme is nearer comes first, since the first extreme takes no series.
     */
    public void bridge(int region, double from, double to, double t, double lower, double upper) {
        double low = Math.min(from, to);
        double high = Math.max(from, to);
        double below = Math.min(gap(Side.LOWER, region, low), low - lower);
        double above = Math.min(gap(Side.UPPER, region, high), upper - high);
        if (below == low - lower && above == upper - high) {
            return;
        }
        double room = Math.min(low - lower, upper - high);
        boolean upperFirst = 2 * room * (room + high - low) < t ? upper - high == room : above < below;
        if (upperFirst) {
            bridge(region, Side.UPPER, high, low, t, upper - high, below, low - lower);
        } else {
            bridge(region, Side.LOWER, low, high, t, low - lower, above, upper - high);
        }
    }

    /**
     * Draws the extreme on one side. That splits the bridge into two Bessel(3) bridges, whose maxima give the other
     * extreme. Both extremes are drawn again if the other lies beyond its barrier.
     *
     * @param near whichever of the bridge's two ends lies further toward that side
     * @param room the distance from the near end to the barrier on that side
     * @param known the distance beyond the far end within which the other extreme changes nothing
     * @param farRoom the distance from the far end to the other barrier
     */
    private void bridge(
            int region, Side side, double near, double far, double t, double room, double known, double farRoom) {
        double travel = Math.abs(near - far);
        boolean farMatters = 2 * known * (known + travel) < NEGLIGIBLE_EXPONENT * t;
        for (; ; random.retry()) {
            double square = t * random.exponentialBelow(2 * room * (room + travel) / t);
            double rise = square == 0 ? 0 : square / (Math.sqrt(travel * travel + 2 * square) + travel);
            double fall = known;
            if (farMatters) {
                double toNear = BridgePassage.firstOfTwo(rise, rise + travel, t, random);
                fall = bessel.rise(rise + travel, t - toNear, known);
                double fromNear = bessel.rise(rise, toNear, fall + travel);
                fall = fromNear > fall + travel ? fromNear - travel : fall;
            }
            if (fall <= farRoom) {
                reach(side, region, near + side.sign() * rise);
                if (fall > known) {
                    reach(side.opposite(), region, far - side.sign() * fall);
                }
                return;
            }
        }
    }
}
