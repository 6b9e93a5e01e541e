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

    /** The index of the event that is due first, and its time, which is infinite if none is due. */
    private int nextEvent;

    private double nextEventTime;

    WalkStream(WalkSampler sampler, BlockRandom random, Observations observations) {
        super(sampler.times.length, random);
        times = sampler.times;
        events = sampler.events;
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
            if (!path.isAlive()) {
                return;
            }
            Event event = events[nextEvent];
            event.act(path);
            observations.afterEvent(event.name(), path);
            if (!path.isAlive()) {
                return;
            }
            schedule();
        }
        path.walkUntil(time);
    }

    /** Of events at one time, the first in the list acts first. */
    private void schedule() {
        nextEventTime = Double.POSITIVE_INFINITY;
        for (int i = 0; i < events.length; i++) {
            double time = events[i].nextTime(path);
            if (time < nextEventTime) {
                nextEvent = i;
                nextEventTime = time;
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
