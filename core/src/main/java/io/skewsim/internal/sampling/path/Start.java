package io.skewsim.internal.sampling.path;

import io.skewsim.internal.compile.chain.Chain;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.start.StartLaw;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.function.DoubleSupplier;

/** Where a path begins, at unit diffusion. For one thread. */
public final class Start {
    private Chain chain;
    private final StartLaw law;
    private final boolean isRandom;

    private final DoubleSupplier uniform;
    private double x;
    private int region;
    private double y;
    private double depth;

    /** A fixed one. */
    public Start(Chain chain, double x) {
        this(chain, StartLaw.uniform(Interval.point(x)), () -> 0);
    }

    public Start(Chain chain, StartLaw law, DoubleSupplier uniform) {
        this.uniform = uniform;
        this.chain = chain;
        this.law = law;
        isRandom = law.support().width() > 0;

        place(law.support().lower());
    }

    public void draw() {
        if (isRandom) {
            place(law.draw(uniform));
        }
    }

    /** For a path that goes on in the chain of another epoch. */
    public void place(Chain other, double at) {
        chain = other;
        place(at);
    }

    private void place(double at) {
        x = at;
        region = chain.regionAt(x);
        y = chain.region(region).toY(x);
        depth = Double.NaN;
        if (chain.end(nearerEnd()) instanceof Junction.Singular end
                && end.extent().contains(x)) {
            depth = end.tip().lengthAt(Math.abs(x - end.x()));
        }
    }

    /** Within a tip, the distance from its end, and y is then the tip's edge; else NaN. */
    public double depth() {
        return depth;
    }

    /** Of the range, for a start within a tip. */
    public Side nearerEnd() {
        return x <= chain.region(0).span().lower() ? Side.LOWER : Side.UPPER;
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
