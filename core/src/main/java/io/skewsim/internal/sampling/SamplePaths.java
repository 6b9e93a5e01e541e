package io.skewsim.internal.sampling;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.path.Work;
import io.skewsim.internal.sampling.variate.Allowance;
import io.skewsim.internal.sampling.variate.Randomness;
import io.skewsim.internal.sampling.walk.WalkSampler;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A few exact paths on a fine grid of times, to be looked at. They are draws of no run, and cost a second at most. */
public final class SamplePaths {
    private static final int PATHS = 30;
    private static final int TIMES = 250;
    private static final double NANOSECONDS = 1e9;
    /** With no horizon, they are followed for this many mean times alive. */
    private static final double LIFETIMES = 3;

    /** The last point of a path that has ended is its exit, and has that fate. */
    public record Point(int path, double time, double x, Fate fate) {}

    private SamplePaths() {}

    /** None if the walk cannot take the model, which a discretised run may still have. */
    public static List<Point> of(Plan plan) {
        double duration = plan.domain().duration() * (plan.request().equation().isEndless() ? LIFETIMES : 1);
        double[] times = IntStream.rangeClosed(1, TIMES)
                .mapToDouble(i -> duration * ((double) i / TIMES))
                .toArray();
        int count = (int) Math.min(PATHS, NANOSECONDS / plan.choice().cost().nanoseconds());
        try {
            PathSampler sampler = plan.choice()
                    .sampler()
                    .observedAt(times)
                    .orElseGet(() -> WalkSampler.of(plan.domain(), times, false));
            Randomness random = new Randomness(plan.request().settings().seed(), Draws.TRIAL_BLOCK - 1);
            random.allowance().grant((long) (2 * NANOSECONDS / Work.MOVE_PROPOSALS.nanoseconds()));
            PathStream stream = sampler.open(random, false);
            List<Point> points = new ArrayList<>();
            for (int path = 0; path < count; path++) {
                stream.next();
                add(path, stream, times, points);
            }
            return points;
        } catch (InvalidInputException | Allowance.Exhausted e) {
            return List.of();
        }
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
