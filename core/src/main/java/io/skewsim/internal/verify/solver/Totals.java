package io.skewsim.internal.verify.solver;

import io.skewsim.internal.model.Fate;

/** What has built up since the start: the mass of each exit, the dead, the mean local times and the mean time alive. */
final class Totals {
    /** By {@link Fate#index}. */
    final double[] ended;

    final double[] localTimes;
    double timeAlive;
    Graves graves = new Graves();

    Totals(int interfaces) {
        ended = new double[Fate.EXITS.size()];
        localTimes = new double[interfaces];
    }

    Totals(Totals earlier) {
        ended = earlier.ended.clone();
        localTimes = earlier.localTimes.clone();
        timeAlive = earlier.timeAlive;
        graves = earlier.graves;
    }
}
