package io.skewsim.internal.sampling.walk;

/** Killing at one rate everywhere, whose time is exponential wherever the path goes. A rate that varies with x is the moves' job. */
record UniformKilling() implements Event {
    @Override
    public String name() {
        return "uniform killing";
    }

    @Override
    public double nextTime(Walker path) {
        return path.nextRing(path.diffusion().uniformKilling());
    }

    @Override
    public void act(Walker path) {
        path.kill();
    }
}
