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
    /** Once it has its least draws, it ends at whichever comes first; both keep it to a few milliseconds. */
    private static final int DRAWS = 1000;

    private static final long WORK = 60_000;

    private static final int FEW_DRAWS = 8;

    /** The place of the path is noted after so much work, or so much if it is watched closely. Primes keep in step with nothing. */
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

    /** Its places are right for short draws too, whose work the walk otherwise reports only as they end. */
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

    /** Whether a trial with one least draw has made only a few, at this cost. */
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
     * Declined if the draw that ran out is one of the least draws, or used half of the allowance alone.
     *
     * @param cause reads on from the full stop after the place, given the {@link #places} and the cost so far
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
