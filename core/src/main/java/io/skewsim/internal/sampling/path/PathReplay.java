package io.skewsim.internal.sampling.path;

import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.observer.Observations;
import io.skewsim.internal.sampling.observer.PathView;
import java.util.List;

/**
 * Shows a finished path to the observers, time by time. It serves the samplers that cannot show a path as they go: one that may
 * yet reject it, one that steps several paths at once, and the zigzag. Such a path meets no event, and has no extremes.
 */
public final class PathReplay implements PathView {
    private static final int AT_THE_START = -1;

    private final PathStream path;
    private final Observations observations;
    /** By time: the local time of Y at the one junction that the sampler follows. */
    private final double[] localTimes;
    /** By interface: the local time of X there for each unit of those, which is 0 away from that junction. */
    private final double[] scales;

    private int time;

    /** For a sampler that gives no local time. */
    public PathReplay(PathStream path, Observations observations) {
        this(path, observations, 0, List.of());
    }

    public PathReplay(
            PathStream path, Observations observations, int interfaces, List<Junction.LocalTimeScale> localTimeScales) {
        this.path = path;
        this.observations = observations;
        localTimes = new double[path.positions.length];
        scales = new double[observations.readsLocalTime() ? interfaces : 0];
        if (scales.length > 0) {
            localTimeScales.forEach(scale -> scales[scale.interfaceIndex()] = scale.factor());
        }
    }

    /** Notes the local time of Y at the junction, up to the time of an index. */
    public void noteLocalTime(int observation, double localTime) {
        localTimes[observation] = localTime;
    }

    /** Call this when the stream has all the positions of a path. */
    public void show() {
        if (observations.isEmpty()) {
            return;
        }
        time = AT_THE_START;
        observations.begin(this);
        for (time = 0; time < localTimes.length; time++) {
            observations.observe(this);
        }
    }

    @Override
    public double x() {
        return time == AT_THE_START ? path.start() : path.position(time);
    }

    @Override
    public double localTime(int interfaceIndex) {
        return time == AT_THE_START ? 0 : scales[interfaceIndex] * localTimes[time];
    }

    @Override
    public double extreme(Side side) {
        throw new UnsupportedOperationException("only the walk's moves give extremes");
    }
}
