package io.skewsim.internal.sampling.path;

import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.singular.SingularTip;
import io.skewsim.internal.compile.start.StartLaw;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.function.DoubleSupplier;

/** The point at which a path enters a unit diffusion: at its start, in a new epoch or after a jump. It is reused, on one thread. */
public final class EntryPoint {
    /** Within this share of a tip's width, its leading power is all that counts. */
    private static final double LEAST_SHARE = 1e-100;

    private UnitDiffusion diffusion;
    private final StartLaw law;
    private final boolean isRandom;

    private final DoubleSupplier uniform;
    private double x;
    private int region;
    private double y;
    private double depth;

    /** A point at a fixed x. */
    public EntryPoint(UnitDiffusion diffusion, double x) {
        this(diffusion, StartLaw.uniform(Interval.point(x)), () -> 0);
    }

    public EntryPoint(UnitDiffusion diffusion, StartLaw law, DoubleSupplier uniform) {
        this.uniform = uniform;
        this.diffusion = diffusion;
        this.law = law;
        isRandom = law.support().width() > 0;

        place(law.support().lower());
    }

    /** Draws the point anew from its law, unless it is fixed. */
    public void draw() {
        if (isRandom) {
            place(law.draw(uniform));
        }
    }

    /** Moves the point to an x in any diffusion. */
    public void place(UnitDiffusion other, double at) {
        diffusion = other;
        place(at);
    }

    /**
     * The same for a path that leaves a tip, at a depth from its end. An x would round that distance to a few doubles beside an end at
     * 1, and can underflow beside one at 0. So the distance itself is carried over, if the other diffusion has a tip at that end.
     */
    public void place(UnitDiffusion other, SingularTip left, double depthThere) {
        place(other, left.toX(depthThere));
        if (!Double.isNaN(depth)
                && other.end(left.side()) instanceof Junction.Singular end
                && end.x() == left.end()
                && nearerEnd() == left.side()) {
            depth = depthIn(end.tip(), left, depthThere);
        }
    }

    /** Very near the end, a depth goes as distance^(1 − γ) in each tip. It is scaled from a distance that doubles still hold. */
    private static double depthIn(SingularTip entered, SingularTip left, double depthThere) {
        double share = left.share(depthThere);
        double gap = Math.max(share, LEAST_SHARE) * left.span().width();
        double power = (1 - entered.noisePower()) / (1 - left.noisePower());
        return entered.lengthAt(gap)
                * (share >= LEAST_SHARE ? 1 : StrictMath.pow(depthThere / left.lengthAt(gap), power));
    }

    private void place(double at) {
        x = at;
        region = diffusion.regionAt(x);
        y = diffusion.region(region).toY(x);
        depth = Double.NaN;
        if (diffusion.end(nearerEnd()) instanceof Junction.Singular end
                && end.extent().contains(x)) {
            depth = end.tip().lengthAt(Math.abs(x - end.x()));
        }
    }

    /** Within a tip, the distance in y from its end, and {@link #y} is then the tip's edge; NaN elsewhere. */
    public double depth() {
        return depth;
    }

    /** For a point within a tip, the end of the working range at which that tip lies. */
    public Side nearerEnd() {
        return x <= diffusion.region(0).span().lower() ? Side.LOWER : Side.UPPER;
    }

    public double x() {
        return x;
    }

    public int region() {
        return region;
    }

    public double y() {
        return y;
    }
}
