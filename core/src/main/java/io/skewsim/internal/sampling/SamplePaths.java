package io.skewsim.internal.sampling;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.sampling.observer.Observations;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.path.Work;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.WorkAllowance;
import io.skewsim.internal.sampling.walk.WalkSampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A few exact paths on a fine grid of times, to be looked at. They are draws of no run, and cost a second at most. */
public final class SamplePaths {
    private static final int PATHS = 30;
    private static final int TIMES = 250;
    /** Paths that can end get a finer grid, since they may see only a part of it. */
    private static final int TIMES_IF_THEY_END = 600;

    private static final double NANOSECONDS = 1e9;
    /** A trial finds how long paths live. Its draws are the first of those that chose the run's bins, so they cannot fail. */
    private static final int TRIAL_DRAWS = 256;

    private static final double TRIAL_NANOSECONDS = 1e8;
    /** The grid runs this far past the time by which nine paths in ten have ended, */
    private static final double PAST_MOST_LIVES = 1.4;
    /** but for at most this many median lives, so that a long tail does not squeeze the others. */
    private static final double MOST_MEDIAN_LIVES = 20;

    /** The last point of a path that has ended is its exit, and has that fate. */
    public record Point(int path, double time, double x, Fate fate) {}

    private SamplePaths() {}

    /** The points of all the paths. There are none if the walk cannot take the model, as may happen in a run by a biased scheme. */
    public static List<Point> of(SamplingPlan plan) {
        double[] times = grid(plan);
        int count = (int) Math.min(PATHS, NANOSECONDS / plan.choice().cost().nanoseconds());
        try {
            PathSampler sampler = plan.choice()
                    .sampler()
                    .observedAt(times)
                    .orElseGet(() -> WalkSampler.of(plan.domain(), times, false));
            BlockRandom random = new BlockRandom(plan.request().settings().seed(), Draws.TRIAL_BLOCK - 1);
            random.allowance().grant((long) (2 * NANOSECONDS / Work.MOVE_PROPOSALS.nanoseconds()));
            PathStream stream = sampler.open(random, Observations.none());
            List<Point> points = new ArrayList<>();
            for (int path = 0; path < count; path++) {
                stream.next();
                add(path, stream, times, points);
            }
            return points;
        } catch (InvalidInputException | WorkAllowance.Exhausted e) {
            return List.of();
        }
    }

    /** Equal steps up to the horizon, or over the time that paths live if most end before it. */
    private static double[] grid(SamplingPlan plan) {
        double horizon = plan.request().equation().horizon();
        boolean canEnd = plan.request().equation().canEnd();
        double[] lives = canEnd ? sortedLives(plan) : new double[] {horizon};
        double median = lives[lives.length / 2];
        boolean mostEnd = median > 0 && median < horizon;
        double duration = mostEnd
                ? Math.min(
                        horizon, Math.min(PAST_MOST_LIVES * lives[lives.length * 9 / 10], MOST_MEDIAN_LIVES * median))
                : plan.domain().duration();
        int count = canEnd ? TIMES_IF_THEY_END : TIMES;
        return IntStream.rangeClosed(1, count)
                .mapToDouble(i -> duration * ((double) i / count))
                .toArray();
    }

    /** The trial's exit times in order, with infinity for a path that outlives the horizon. */
    private static double[] sortedLives(SamplingPlan plan) {
        double[] lives = new double
                [(int) Math.max(
                        1,
                        Math.min(
                                TRIAL_DRAWS,
                                TRIAL_NANOSECONDS / plan.choice().cost().nanoseconds()))];
        DrawBatch batch = DrawSource.of(plan).trial(lives.length);
        for (int filled = 0; batch.advance(); filled += batch.size()) {
            System.arraycopy(batch.exitTimes, 0, lives, filled, batch.size());
        }
        Arrays.sort(lives);
        return lives;
    }

    private static void add(int path, PathStream stream, double[] times, List<Point> points) {
        points.add(new Point(path, 0, stream.start(), Fate.ALIVE));
        for (int i = 0; i < times.length; i++) {
            if (stream.exitTime() <= times[i]) {
                points.add(new Point(path, stream.exitTime(), stream.position(i), stream.fate()));
                return;
            }
            points.add(new Point(path, times[i], stream.position(i), Fate.ALIVE));
        }
    }
}
