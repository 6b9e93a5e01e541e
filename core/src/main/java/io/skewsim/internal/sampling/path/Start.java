package io.skewsim.internal.sampling.path;

import io.skewsim.internal.compile.chain.Chain;
import io.skewsim.internal.compile.mesh.Tip;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.sampling.variate.Randomness;

/** Where a path begins, at unit diffusion. For one thread. */
public final class Start {
    private final Chain chain;
    private final Interval span;
    private final Tip[] tips;
    private int region;
    private double y;
    private double depth;

    public Start(Chain chain) {
        this(chain, chain.start());
    }

    /** Uniform on a span of x, in place of the model's own start. */
    public Start(Chain chain, Interval span) {
        this.chain = chain;
        this.span = span;
        tips = chain.tips().toArray(Tip[]::new);
        place(span.lower());
    }

    public void draw(Randomness random) {
        if (span.width() > 0) {
            place(span.lower() + span.width() * random.uniform());
        }
    }

    private void place(double x) {
        region = chain.regionAt(x);
        y = chain.region(region).toY(x);
        depth = Double.NaN;
        for (Tip tip : tips) {
            if (tip.span().contains(x)) {
                depth = tip.lengthAt(Math.abs(x - tip.end()));
            }
        }
    }

    /** Within a tip, the distance from its end, and y is then the tip's edge; else NaN. */
    public double depth() {
        return depth;
    }

    public int region() {
        return region;
    }

    public double y() {
        return y;
    }
}
