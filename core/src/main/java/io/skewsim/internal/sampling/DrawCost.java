package io.skewsim.internal.sampling;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.internal.model.ModelAdvice;
import io.skewsim.internal.sampling.path.Attempt;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.sampling.path.Work;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * The mean work of a draw, counted in a {@link CostTrial}.
 *
 * @param isLowerBound whether the trial ran out of work within a draw
 */
public record DrawCost(Map<Work, Double> perDraw, boolean isLowerBound) {
    /** The end of a message that knows where a draw ran out of work, but not why. */
    static final String USUAL_CAUSES = "Moves are short in a thin layer and under a steep drift, and many where paths"
            + " live long; " + ModelAdvice.untried("widening such a feature or shortening the horizon");

    /** The time of a draw besides its counted work. */
    private static final double OVERHEAD_NANOSECONDS = 20;

    /** A draw of a run may do this much, which takes some ten seconds, */
    private static final long LEAST_ALLOWANCE = 200_000_000;

    /** or this many times the mean, which an exponential tail passes once in 1e43 draws. */
    private static final int ALLOWANCE_IN_MEANS = 100;

    DrawCost(Map<Work, Double> perDraw) {
        this(perDraw, false);
    }

    /** Makes a trial. If a draw is hopeless, the refusal gives only the usual causes. */
    static Attempt<DrawCost> ofTrial(PathSampler sampler, int leastDraws, long mostWork) {
        return new CostTrial(sampler, leastDraws, mostWork).verdict((places, spent) -> USUAL_CAUSES);
    }

    /** Says that a draw has run out of work, and where. */
    static String moreThan(long allowance, OptionalDouble place) {
        return "more than " + show((double) allowance, 2) + " proposals"
                + (place.isEmpty() ? "" : ", and was then at x = " + show(place.getAsDouble()));
    }

    /** The same, with what may be the cause. */
    static String excess(long allowance, OptionalDouble place) {
        return moreThan(allowance, place) + (place.isEmpty() ? "" : ". " + USUAL_CAUSES);
    }

    DrawCost plus(DrawCost other) {
        Map<Work, Double> sum = new EnumMap<>(Work.class);
        sum.putAll(perDraw);
        other.perDraw.forEach((kind, units) -> sum.merge(kind, units, Double::sum));
        return new DrawCost(sum, isLowerBound || other.isLowerBound);
    }

    DrawCost times(double share) {
        Map<Work, Double> scaled = new EnumMap<>(Work.class);
        perDraw.forEach((kind, units) -> scaled.put(kind, share * units));
        return new DrawCost(scaled, isLowerBound);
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
