package io.skewsim.internal.path;

import io.skewsim.internal.compile.Tables;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.variate.Randomness;

/** Where a path begins, at unit diffusion. */
public final class Start {
    private final Tables tables;
    private final Interval span;
    private final double fixed;

    public Start(Tables tables) {
        this.tables = tables;
        span = tables.start();
        fixed = tables.toY(span.lower());
    }

    public double draw(Randomness random) {
        return span.width() > 0 ? tables.toY(span.lower() + span.width() * random.uniform()) : fixed;
    }
}
