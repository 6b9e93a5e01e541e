package io.skewsim.internal.walk;

import io.skewsim.internal.compile.Junction;
import io.skewsim.internal.compile.Tables;

/** The state of a path between two moves. */
final class Walker {
    static final int INSIDE_A_LAYER = -1;

    /** By interface, in X's units; empty unless asked for. */
    final double[] localTimes;

    double y;
    int junction;

    /** Until the next observation. */
    double timeLeft;

    private final Tables tables;

    Walker(Tables tables, boolean localTime) {
        this.tables = tables;
        localTimes = new double[localTime ? tables.declaredInterfaces() : 0];
    }

    /** At the junction where it stands, at unit diffusion. */
    void addLocalTime(double localTime) {
        if (localTimes.length > 0) {
            Junction at = tables.junction(junction);
            if (at.declared() >= 0) {
                localTimes[at.declared()] += at.localTimeScale() * localTime;
            }
        }
    }

    void move(double duration, double to, int junctionThere) {
        timeLeft -= duration;
        y = to;
        junction = junctionThere;
    }
}
