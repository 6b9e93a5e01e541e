package io.skewsim.internal.sampling;

import io.skewsim.internal.path.PathSampler;
import io.skewsim.internal.path.PathStream;
import io.skewsim.internal.path.Work;
import io.skewsim.internal.variate.Randomness;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/** The mean work of a draw, counted in a trial on a fixed stream that no run uses. */
public record Cost(Map<Work, Double> perDraw) {
    private static final int TRIAL_DRAWS = 1000;
    private static final long TRIAL_WORK = 60_000;

    /** Empty if the first {@code leastDraws} draws need more than {@code mostWork} units of work. */
    static Optional<Cost> ofTrial(PathSampler sampler, int leastDraws, long mostWork) {
        PathStream stream = sampler.open(new Randomness(0, Draws.TRIAL_BLOCK), false);
        stream.allowWork(mostWork);
        Map<Work, Double> perDraw = new EnumMap<>(Work.class);
        long spent = 0;
        for (int draws = 1; draws <= TRIAL_DRAWS && (draws <= leastDraws || spent < TRIAL_WORK); draws++) {
            try {
                stream.next();
            } catch (PathStream.OutOfWork e) {
                return draws <= leastDraws ? Optional.empty() : Optional.of(new Cost(perDraw));
            }
            spent = 0;
            for (Work kind : Work.values()) {
                if (stream.work(kind) > 0) {
                    spent += stream.work(kind);
                    perDraw.put(kind, (double) stream.work(kind) / draws);
                }
            }
        }
        return Optional.of(new Cost(perDraw));
    }

    /** A nominal time for one draw on one core. */
    public double nanoseconds() {
        return perDraw.entrySet().stream()
                .mapToDouble(entry -> entry.getKey().nanoseconds() * entry.getValue())
                .reduce(20, Double::sum);
    }
}
