package io.skewsim.internal.sampling.path;

import io.skewsim.Skeleton;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.variate.BlockRandom;
import java.util.OptionalDouble;

/**
 * A sampler with one more time of observation, at the start. Its paths are those of the other.
 *
 * @param times how many there are, the start included
 * @param interfaces how many the model declares
 */
public record ObservedAtStart(PathSampler later, int times, int interfaces) implements PathSampler {
    @Override
    public PathStream open(BlockRandom random, boolean localTime) {
        return new Stream(later.open(random, localTime), times, localTime ? interfaces : 0, random);
    }

    private static final class Stream extends PathStream {
        private final PathStream path;

        Stream(PathStream path, int times, int recordedInterfaces, BlockRandom random) {
            super(times, recordedInterfaces, random);
            this.path = path;
        }

        @Override
        public void next() {
            path.next();
            positions[0] = path.start();
            System.arraycopy(path.positions, 0, positions, 1, path.positions.length);
            System.arraycopy(
                    path.localTimes, 0, localTimes, localTimes.length - path.localTimes.length, path.localTimes.length);
            end(path.exitTime(), path.fate());
        }

        @Override
        public double start() {
            return path.start();
        }

        @Override
        public double extreme(Side side, int time) {
            return time == 0 ? path.start() : path.extreme(side, time - 1);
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
