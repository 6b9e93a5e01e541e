package io.skewsim.internal.sampling.path;

import io.skewsim.Skeleton;
import io.skewsim.internal.sampling.observer.Observations;
import io.skewsim.internal.sampling.variate.BlockRandom;
import java.util.OptionalDouble;

/**
 * A sampler whose first time of observation is the start itself. Its paths are those of a sampler for the later times.
 *
 * @param times how many times there are, the start included
 */
public record ObservedAtStart(PathSampler later, int times) implements PathSampler {
    @Override
    public PathStream open(BlockRandom random, Observations observations) {
        return new Stream(later.open(random, observations), times, random);
    }

    private static final class Stream extends PathStream {
        private final PathStream path;

        Stream(PathStream path, int times, BlockRandom random) {
            super(times, random);
            this.path = path;
        }

        @Override
        public void next() {
            path.next();
            positions[0] = path.start();
            System.arraycopy(path.positions, 0, positions, 1, path.positions.length);
            end(path.exitTime(), path.fate());
        }

        @Override
        public double start() {
            return path.start();
        }

        @Override
        public Skeleton skeleton() {
            return path.skeleton();
        }

        @Override
        public OptionalDouble whereabouts() {
            return path.whereabouts();
        }

        @Override
        public long work(Work kind) {
            return path.work(kind);
        }
    }
}
