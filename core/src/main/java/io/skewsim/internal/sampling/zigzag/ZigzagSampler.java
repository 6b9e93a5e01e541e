package io.skewsim.internal.sampling.zigzag;

import io.skewsim.internal.compile.lamperti.JunctionSide;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.sampling.observer.Observations;
import io.skewsim.internal.sampling.path.EntryPoint;
import io.skewsim.internal.sampling.path.PathReplay;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.variate.BlockRandom;
import java.util.Optional;

/**
 * Draws whole paths by a zigzag, where no other junction is within reach and the only event is a uniform killing. The walk's own
 * loop would give the same law, but its state adds a fifth to the time of a short draw.
 */
@SuppressWarnings("ArrayRecordComponent") // the inner loop reads it
public record ZigzagSampler(Zigzag plan, double[] times) implements PathSampler {
    @Override
    public Optional<PathSampler> observedAt(double[] others) {
        return Optional.of(new ZigzagSampler(plan, others.clone()));
    }

    @Override
    public PathStream open(BlockRandom random, Observations observations) {
        return new Paths(plan, times, random, observations);
    }

    private static final class Paths extends PathStream {
        private final Zigzag plan;
        private final double[] times;
        private final BlockRandom random;
        private final EntryPoint start;
        private final ZigzagPath path;
        private final double killing;
        private final PathReplay replay;

        Paths(Zigzag plan, double[] times, BlockRandom random, Observations observations) {
            super(times.length, random);
            replay = new PathReplay(
                    this,
                    observations,
                    plan.diffusion.declaredInterfaces(),
                    plan.centre.junction().localTimeScales());
            this.plan = plan;
            this.times = times;
            this.random = random;
            start = new EntryPoint(plan.diffusion, plan.diffusion.start(), random::uniform);
            path = new ZigzagPath(plan, random, meter);
            killing = plan.diffusion.uniformKilling();
        }

        @Override
        public void next() {
            revive();
            start.draw();
            path.place(start.region(), start.y());
            double death = killing > 0 ? random.exponential() / killing : Double.POSITIVE_INFINITY;
            boolean alive = true;
            for (int i = 0; i < times.length; i++) {
                alive = alive && survives(i, i == 0 ? 0 : times[i - 1], death < times[i] ? death : times[i]);
                if (alive && death < times[i]) {
                    end(death, Fate.KILLED, i, positions[i]);
                    alive = false;
                }
                replay.noteLocalTime(i, path.localTime());
            }
            replay.show();
        }

        private boolean survives(int observation, double from, double to) {
            double passage = path.follow(to - from);
            JunctionSide junctionSide = path.junctionSide();
            if (passage != Double.POSITIVE_INFINITY) {
                end(
                        Math.min(to, from + passage),
                        Fate.absorbed(junctionSide.side().opposite()),
                        observation,
                        plan.centre.junction().x());
                return false;
            }
            positions[observation] = junctionSide.region().toX(path.y());
            return true;
        }

        @Override
        public double start() {
            return start.x();
        }
    }
}
