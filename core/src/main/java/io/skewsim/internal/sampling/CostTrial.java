package io.skewsim.internal.sampling;

import io.skewsim.internal.sampling.observer.Observations;
import io.skewsim.internal.sampling.path.Attempt;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.path.Work;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.WorkAllowance;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Draws on a fixed stream that no run uses, to count their work and to see where it is done. */
final class CostTrial {
    /** After its least number of draws, a trial ends at so many draws or so much work. Either takes a few milliseconds. */
    private static final int DRAWS = 1000;

    private static final long WORK = 60_000;

    private static final int FEW_DRAWS = 8;

    /** The path's place is noted after each so many units of work. They are primes, so as not to keep step with a cycle of moves. */
    private static final long BETWEEN_PLACES = 2003;

    private static final long BETWEEN_CLOSE_PLACES = 101;

    private final PathStream stream;
    private final int leastDraws;
    private final long mostWork;
    private final List<Double> places = new ArrayList<>();
    private int draws;
    private long counted;
    private boolean ranOut;

    CostTrial(PathSampler sampler, int leastDraws, long mostWork) {
        this(sampler, leastDraws, mostWork, BETWEEN_PLACES);
    }

    /** A trial whose places are right for short draws too. The walk otherwise reports their work only as they end. */
    static CostTrial watchedClosely(PathSampler sampler, int leastDraws, long mostWork) {
        return new CostTrial(sampler, leastDraws, mostWork, BETWEEN_CLOSE_PLACES);
    }

    private CostTrial(PathSampler sampler, int leastDraws, long mostWork, long betweenPlaces) {
        this.leastDraws = leastDraws;
        this.mostWork = mostWork;
        BlockRandom random = new BlockRandom(0, Draws.TRIAL_BLOCK);
        random.allowance().pollWith(this::notePlace, betweenPlaces);
        stream = sampler.open(random, Observations.none());
        random.allowance().grant(mostWork);
        try {
            while (draws < DRAWS && (draws < leastDraws || counted < WORK)) {
                draws++;
                stream.next();
                counted = Stream.of(Work.values()).mapToLong(stream::work).sum();
            }
        } catch (WorkAllowance.Exhausted e) {
            ranOut = true;
        }
    }

    private void notePlace() {
        stream.whereabouts().ifPresent(places::add);
    }

    /** Whether draws of this cost are so long that a trial ends after only a few. */
    static boolean endsAfterFew(DrawCost cost) {
        return FEW_DRAWS * cost.units() > WORK;
    }

    /** A draw that exhausts the allowance counts with the work that it had done, so the cost is then a lower bound. */
    DrawCost cost() {
        Map<Work, Double> perDraw = new EnumMap<>(Work.class);
        for (Work kind : Work.values()) {
            if (stream.work(kind) > 0) {
                perDraw.put(kind, (double) stream.work(kind) / draws);
            }
        }
        return new DrawCost(perDraw, ranOut);
    }

    /**
     * The cost, or a refusal if a draw is hopeless. That is one that ran out of work within the least number of draws, or that
     * alone used half of the allowance.
     *
     * @param cause makes the sentences that end the refusal, from the {@link #places} and the cost so far
     */
    Attempt<DrawCost> verdict(BiFunction<List<Double>, DrawCost, String> cause) {
        if (ranOut && (draws <= leastDraws || counted < mostWork / 2)) {
            OptionalDouble place = stream.whereabouts();
            return Attempt.declined("it is hopeless: a draw needs " + DrawCost.moreThan(mostWork / leastDraws, place)
                    + (place.isEmpty() ? "" : ". " + cause.apply(places, cost())));
        }
        return Attempt.ready(cost());
    }

    /** Where the path stood, at equal steps of work; none unless the sampler follows it step by step. */
    List<Double> places() {
        return places;
    }
}
