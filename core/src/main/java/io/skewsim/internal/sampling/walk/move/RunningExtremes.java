package io.skewsim.internal.sampling.walk.move;

import io.skewsim.internal.compile.lamperti.JunctionSide;
import io.skewsim.internal.compile.lamperti.Region;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.path.Start;
import io.skewsim.internal.sampling.variate.BesselBridge;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.BridgePassage;
import io.skewsim.internal.sampling.variate.ExcursionHeights;
import java.util.Arrays;

/**
 * The furthest that a path has been on each side. The weight of a move depends on its end alone, so given the end a move
 * inside a region is a Brownian bridge that kept to its interval, and its extremes are drawn afterwards. A tip counts as
 * one more region beyond the last, whose y is 0 at its end.
 */
public final class RunningExtremes {
    /** A bridge passes a level with probability e^(−exponent), which from here on is under 2⁻⁶⁰. */
    private static final double NEGLIGIBLE_EXPONENT = 45;

    public final BesselBridge bessel;
    public final ExcursionHeights excursions;
    private final BlockRandom random;
    /** By {@link Side#index}. */
    private final int[] regions = new int[2];

    private final double[] places = new double[2];

    private RunningExtremes scratch;

    public RunningExtremes(BlockRandom random) {
        this.random = random;
        bessel = new BesselBridge(random);
        excursions = new ExcursionHeights(random);
    }

    /** Beyond every point, so that nothing sets them. */
    static RunningExtremes boundless(BlockRandom random) {
        RunningExtremes extremes = new RunningExtremes(random);
        Side.BOTH.forEach(side -> extremes.regions[side.index()] = side.sign() * (Integer.MAX_VALUE / 2));
        return extremes;
    }

    public void begin(int region, double y) {
        Arrays.fill(regions, region);
        Arrays.fill(places, y);
    }

    void begin(Start start) {
        begin(Side.LOWER, start);
        begin(Side.UPPER, start);
    }

    public void begin(Side side, Start place) {
        boolean inTip = !Double.isNaN(place.depth());
        int end = inTip ? place.nearerEnd().sign() : 0;
        regions[side.index()] = place.region() + end;
        places[side.index()] = inTip ? -end * place.depth() : place.y();
    }

    /** For a move that has a y of its own. */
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

    /** As {@link #reach}, at a distance from the singular end beside a region. */
    public void reachInTip(Side side, Side end, int beside, double depth) {
        reach(side, beside + end.sign(), -end.sign() * depth);
    }

    /** How far the record lies beyond a point. */
    double gap(Side side, int region, double y) {
        int ahead = side.sign() * (regions[side.index()] - region);
        return ahead > 0
                ? Double.POSITIVE_INFINITY
                : ahead < 0 ? 0 : Math.max(0, side.sign() * (places[side.index()] - y));
    }

    public double gap(JunctionSide junctionSide) {
        return gap(junctionSide.side(), junctionSide.regionIndex(), junctionSide.origin());
    }

    /** The path has been at this point. */
    public void reach(Side side, int region, double y) {
        int ahead = side.sign() * (region - regions[side.index()]);
        if (ahead > 0 || (ahead == 0 && side.sign() * (y - places[side.index()]) > 0)) {
            regions[side.index()] = region;
            places[side.index()] = y;
        }
    }

    /** The end of a region is exact, since a wall there holds an atom of the law. */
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

    /** A first passage at {@code to} that has not touched {@code otherEnd}: backward in time, a Bessel(3) bridge. */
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

    /** The side whose barrier or record is nearer has its extreme drawn first, since that takes no series. */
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
     * Seen from its extreme on one side, the bridge is two Bessel(3) bridges, whose maxima give the other extreme. The
     * whole is drawn again if that lies beyond its barrier.
     *
     * @param near the bridge's end on that side
     * @param known beyond the far end, how far the other extreme does not matter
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
