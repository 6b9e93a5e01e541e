package io.skewsim.internal.sampling.walk;

/** The end of an epoch, at which the coefficients jump and the path goes on under those of the next. */
record EpochChange() implements Event {
    @Override
    public String name() {
        return "end of an epoch";
    }

    @Override
    public double nextTime(Walker path) {
        return path.endOfEpoch();
    }

    @Override
    public void act(Walker path) {
        path.leaveEpoch();
    }
}
