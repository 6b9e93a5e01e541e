package io.skewsim.internal.walk;

import io.skewsim.internal.compile.Junction;
import io.skewsim.internal.compile.Tables;
import io.skewsim.internal.numeric.Locator;
import io.skewsim.internal.path.PathSampler;
import io.skewsim.internal.path.PathStream;
import io.skewsim.internal.variate.Randomness;
import java.util.Arrays;

/** The exact walk: a chain of short moves, each drawn by rejection from a reference whose law is known. */
public final class WalkSampler implements PathSampler {
    private static final long serialVersionUID = 1;

    final Tables tables;
    final double[] times;
    final Zone[] zones;
    final Locator zoneLocator;

    /** By junction; null where a path ends. */
    final Ball[] balls;

    public WalkSampler(Tables tables, double[] times) {

        this.tables = tables;
        this.times = times.clone();
        double observationRate = times.length / times[times.length - 1];
        ZonePlanner planner = new ZonePlanner(tables, observationRate);
        zones = planner.zones.toArray(Zone[]::new);
        zoneLocator = new Locator(
                planner.edges.stream().skip(1).mapToDouble(Double::doubleValue).toArray());
        balls = new Ball[tables.layerCount() + 1];
        Arrays.setAll(
                balls,
                i -> tables.junction(i).kind() == Junction.Kind.INTERFACE
                        ? Ball.plan(tables, i, observationRate)
                        : null);
    }

    @Override
    public PathStream open(Randomness random, boolean localTime) {
        return new WalkStream(this, random, localTime);
    }
}
