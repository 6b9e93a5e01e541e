package io.skewsim.internal.sampling.zigzag;

import io.skewsim.internal.compile.lamperti.JunctionSide;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.path.Start;
import io.skewsim.internal.sampling.variate.BlockRandom;
import java.util.Optional;

/** A zigzag that no other junction bounds. It needs none of the state of a walk by moves, which would add a fifth to a short draw. */
@SuppressWarnings("ArrayRecordComponent") // the inner loop reads it
public record ZigzagSampler(Zigzag plan, double[] times) implements PathSampler {
    @Override
    public Optional<PathSampler> observedAt(double[] others) {
        return Optional.of(new ZigzagSampler(plan, others.clone()));
    }

    @Override
    public PathStream open(BlockRandom random, boolean localTime) {
        return new Paths(plan, times, random, localTime ? plan.chain.declaredInterfaces() : 0);
    }

    private static final class Paths extends PathStream {
        private final Zigzag plan;
        private final double[] times;
        private final BlockRandom random;
        private final Start start;
        private final ZigzagPath path;
        private final double killing;

        Paths(Zigzag plan, double[] times, BlockRandom random, int recordedInterfaces) {
            super(times.length, recordedInterfaces, random);
            this.plan = plan;
            this.times = times;
            this.random = random;
            start = new Start(plan.chain, plan.chain.start(), random::uniform);
            path = new ZigzagPath(plan, random, meter);
            killing = plan.chain.uniformKilling();
        }

        @Override
        public void next() {
            revive();
            start.draw();
            path.place(start.region(), start.y());
            double death = lifetime(killing, random);
            boolean alive = true;
            for (int i = 0; i < times.length; i++) {
                alive = alive && survives(i, i == 0 ? 0 : times[i - 1], death < times[i] ? death : times[i]);
                if (alive && death < times[i]) {
                    end(death, Fate.KILLED, i, positions[i]);
                    alive = false;
                }
                recordLocalTime(i, plan.centre.junction(), path.localTime());
            }
        }

        private boolean survives(int observation, double from, double to) {
            double passage = path.follow(to - from);
            JunctionSide junctionSide = path.flank();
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
