package io.skewsim.internal.solver.measure;

import io.skewsim.internal.model.Fate;

/**
 * What has built up since the start: the mass of each exit and its places, the mean local times and the mean time
 * alive.
 */
public final class CumulativeTotals {
    /** The probability of each exit, by {@link Fate#index}. */
    public final double[] ended;

    public final double[] localTimes;
    public double timeAlive;
    public KilledMeasure killed = new KilledMeasure();

    public CumulativeTotals(int interfaces) {
        ended = new double[Fate.EXITS.size()];
        localTimes = new double[interfaces];
    }

    public CumulativeTotals(CumulativeTotals earlier) {
        ended = earlier.ended.clone();
        localTimes = earlier.localTimes.clone();
        timeAlive = earlier.timeAlive;
        killed = earlier.killed;
    }
}
