package io.skewsim.internal.sampling.path;

import io.skewsim.internal.compile.chain.Chain;
import io.skewsim.internal.compile.mesh.Tip;
import io.skewsim.internal.compile.start.StartLaw;
import io.skewsim.internal.sampling.variate.Randomness;

/** Where a path begins, at unit diffusion. For one thread. */
public final class Start {
    private final Chain chain;
    private final StartLaw law;
    private final Tip[] tips;
    private int region;
    private double y;
    private double depth;

    public Start(Chain chain) {
        this(chain, chain.start());
    }

    /** By another law than the model's own. */
    public Start(Chain chain, StartLaw law) {
        this.chain = chain;
        this.law = law;
        tips = chain.tips().toArray(Tip[]::new);
        place(law.support().lower());
    }

    public void draw(Randomness random) {
        if (law.support().width() > 0) {
            place(law.draw(random::uniform));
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
