package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.sampling.observer.Observations;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.variate.BlockRandom;
import java.util.OptionalDouble;

/** The walk's loop. It takes a path by moves to the earliest event or observation, again and again, until the horizon or its end. */
final class WalkStream extends PathStream {
    private final double[] times;
    private final Event[] events;
    private final Observations observations;
    private final Walker path;

    /** By event: when it is due, which is infinite if never. */
    private final double[] dueTimes;

    /** The least of those times. */
    private double nextEventTime;

    WalkStream(WalkSampler sampler, BlockRandom random, Observations observations) {
        super(sampler.times.length, random);
        times = sampler.times;
        events = sampler.events;
        dueTimes = new double[events.length];
        this.observations = observations;
        path = new Walker(sampler, random, meter, observations.readsLocalTime());
    }

    @Override
    public void next() {
        revive();
        path.begin();
        boolean isObserved = !observations.isEmpty();
        if (isObserved) {
            observations.begin(path);
        }
        schedule();
        for (int i = 0; i < times.length; i++) {
            if (path.isAlive()) {
                advanceTo(times[i]);
            }
            positions[i] = path.x();
            if (isObserved) {
                observations.observe(path);
            }
        }
        if (!path.isAlive()) {
            end(path.time(), path.fate());
        }
        path.finish();
    }

    /** An event at the very time of an observation comes after it. */
    private void advanceTo(double time) {
        while (nextEventTime < time) {
            path.walkUntil(nextEventTime);
            actAllDue();
            if (!path.isAlive()) {
                return;
            }
            schedule();
            if (nextEventTime == path.time()) {
                path.countRoundInNoTime();
            }
        }
        path.walkUntil(time);
    }

    /** Every event that is due now acts, in the order of the list, for as long as the path is alive. */
    private void actAllDue() {
        for (int i = 0; i < events.length && path.isAlive(); i++) {
            if (dueTimes[i] == nextEventTime) {
                events[i].act(path);
                observations.afterEvent(events[i].name(), path);
            }
        }
    }

    private void schedule() {
        nextEventTime = Double.POSITIVE_INFINITY;
        for (int i = 0; i < events.length; i++) {
            double due = events[i].nextTime(path);
            if (!(due >= path.time())) {
                throw new IllegalStateException(
                        "at time " + path.time() + ", the event '" + events[i].name() + "' is due at " + due);
            }
            dueTimes[i] = due;
            if (due < nextEventTime) {
                nextEventTime = due;
            }
        }
    }

    @Override
    public double start() {
        return path.startX();
    }

    @Override
    public OptionalDouble whereabouts() {
        return OptionalDouble.of(path.xOfState());
    }
}
