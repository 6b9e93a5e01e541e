package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.numeric.Locator;
import java.util.List;

/** The zones of one region, from left to right. */
final class Zones implements Move {
    private static final long serialVersionUID = 1;

    private final Move[] zones;
    private final Locator locator;

    /** The edges are those between neighbours. */
    Zones(List<Move> zones, double[] edges) {
        this.zones = zones.toArray(Move[]::new);
        locator = new Locator(edges);
    }

    /** Goes on until the path meets a junction or an observation is due. */
    @Override
    public void advance(PathState path, Variates variates) {
        do {
            zones[zones.length == 1 ? 0 : locator.rank(path.y)].advance(path, variates);
        } while (path.junction == PathState.INSIDE && path.timeLeft > 0);
    }
}
