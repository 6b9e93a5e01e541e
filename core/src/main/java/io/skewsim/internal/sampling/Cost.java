package io.skewsim.internal.sampling;

import static io.skewsim.internal.numeric.Numbers.show;

import io.skewsim.internal.model.Advice;
import io.skewsim.internal.sampling.path.Attempt;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.path.Work;
import io.skewsim.internal.sampling.variate.Allowance;
import io.skewsim.internal.sampling.variate.Randomness;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The mean work of a draw, counted in a trial on a fixed stream that no run uses. */
public record Cost(Map<Work, Double> perDraw) {
    /** The trial ends at whichever comes first; both keep it to a few milliseconds. */
    private static final int TRIAL_DRAWS = 1000;

    private static final long TRIAL_WORK = 60_000;

    /** For a draw that does no counted work. */
    private static final double OVERHEAD_NANOSECONDS = 20;

    /** A draw of a run may do this much, which takes some ten seconds, */
    private static final long LEAST_ALLOWANCE = 200_000_000;

    /** or this many times the mean, which an exponential tail passes once in 1e43 draws. */
    private static final int ALLOWANCE_IN_MEANS = 100;

    /**
     * A draw that exhausts the trial's allowance counts with the work that it had done. The method is declined if that
     * is one of the first {@code leastDraws}, or used half of the allowance alone.
     */
    static Attempt<Cost> ofTrial(PathSampler sampler, int leastDraws, long mostWork) {
        Randomness random = new Randomness(0, Draws.TRIAL_BLOCK);
        PathStream stream = sampler.open(random, false);
        random.allowance().grant(mostWork);
        int draws = 0;
        long counted = 0;
        try {
            while (draws < TRIAL_DRAWS && (draws < leastDraws || counted < TRIAL_WORK)) {
                draws++;
                stream.next();
                counted = Stream.of(Work.values()).mapToLong(stream::work).sum();
            }
        } catch (Allowance.Exhausted e) {
            if (draws <= leastDraws || counted < mostWork / 2) {
                return Attempt.declined(
                        "it is hopeless: a draw needs " + excess(mostWork / leastDraws, stream.whereabouts()));
            }
        }
        Map<Work, Double> perDraw = new EnumMap<>(Work.class);
        for (Work kind : Work.values()) {
            if (stream.work(kind) > 0) {
                perDraw.put(kind, (double) stream.work(kind) / draws);
            }
        }
        return Attempt.ready(new Cost(perDraw));
    }

    /** Says that a draw has run out of work, and where. */
    static String excess(long allowance, OptionalDouble place) {
        String amount = "more than " + show((double) allowance, 2) + " proposals";
        return place.isEmpty()
                ? amount
                : amount + ", and was then at x = " + show(place.getAsDouble())
                        + ". Moves are short in a thin layer and under a steep drift; "
                        + Advice.changingTheLaw("widening such a feature or shortening the horizon");
    }

    Cost plus(Cost other) {
        Map<Work, Double> sum = new EnumMap<>(Work.class);
        sum.putAll(perDraw);
        other.perDraw.forEach((kind, units) -> sum.merge(kind, units, Double::sum));
        return new Cost(sum);
    }

    Cost times(double share) {
        Map<Work, Double> scaled = new EnumMap<>(Work.class);
        perDraw.forEach((kind, units) -> scaled.put(kind, share * units));
        return new Cost(scaled);
    }

    double units() {
        return perDraw.values().stream().reduce(0.0, Double::sum);
    }

    long allowanceOfADraw() {
        return Math.max(LEAST_ALLOWANCE, (long) (ALLOWANCE_IN_MEANS * units()));
    }

    /** A nominal time for one draw on one core. */
    public double nanoseconds() {
        return perDraw.entrySet().stream()
                .mapToDouble(entry -> entry.getKey().nanoseconds() * entry.getValue())
                .reduce(OVERHEAD_NANOSECONDS, Double::sum);
    }
}
