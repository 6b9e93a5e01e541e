package io.skewsim.internal.solver;

import io.skewsim.internal.model.Fate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * The law at each time, with estimates of its error. It holds the solutions at two {@link Resolution}s: the finer gives
 * the values, and its difference from the coarser gives their errors.
 */
public final class Solution {
    /** The accuracy in any probability that the solver is meant to deliver. */
    public static final double TOLERANCE = 1e-7;

    /** A mean whose terms grew by this share at the last widening has an unknown part still further out. */
    private static final double STILL_GROWING = 0.1;

    /** Terms that add up to less than this are those of an event beyond the range, not of a heavy tail. */
    private static final double NOTHING = 1e-15;

    /** The relative rounding error that two resolutions may share, and that their difference therefore cannot show. */
    static final double ROUNDING = 1e-11;

    /** The law at each time at one resolution, and the work that it took. See {@link Evolution#isResolved}. */
    record Laws(List<SolvedLaw> byTime, boolean resolved, Resolution resolution, double work) {
        /** The last law, with the probability that its range leaves out in place of the share alive. */
        SurvivingTail.Snapshot asSnapshot() {
            return new SurvivingTail.Snapshot(byTime.get(byTime.size() - 1), resolution.cut());
        }
    }

    private final Laws finer;
    private final Laws coarser;
    /** The resolution before the coarser, if there was one. */
    private final Optional<Laws> coarsest;

    private final double error;
    private final double[] times;

    private Solution(Laws finer, Laws coarser, Optional<Laws> coarsest, double error) {
        this.coarsest = coarsest;
        this.finer = finer;
        this.coarser = coarser;
        this.error = error;
        times = finer.byTime.stream().mapToDouble(SolvedLaw::time).toArray();
    }

    static Solution of(Laws finer, Laws coarser, double mass) {
        // If the finer alone has run out of work, its distance from the coarser shows that.
        double error = coarser.resolved ? ROUNDING : 1;
        for (int i = 0; i < finer.byTime.size(); i++) {
            SolvedLaw law = finer.byTime.get(i);
            double defect = Math.abs(law.live.mass()
                            + Fate.EXITS.stream().mapToDouble(law::ended).sum()
                            - mass)
                    + law.live.massPerUlp();
            error = Math.max(error, Math.max(defect, law.distanceTo(coarser.byTime.get(i))));
        }
        return new Solution(finer, coarser, Optional.empty(), error <= 1 ? error : 1);
    }

    /** The solution that pairs the next resolution's laws with the finer of these. Both must follow the whole start. */
    Solution widenedTo(Laws wider) {
        return new Solution(wider, finer, Optional.of(coarser), of(wider, finer, 1).error).withErrorInPlaces();
    }

    /** Counts the error in where paths have been killed or met a moving wall, by the last time. */
    Solution withErrorInPlaces() {
        double last = times[times.length - 1];
        return withError(at(last).distanceInPlacesTo(coarserAt(last)));
    }

    Solution withError(double further) {
        return new Solution(finer, coarser, coarsest, Math.max(error, further));
    }

    Laws finer() {
        return finer;
    }

    public List<SolvedLaw> laws() {
        return finer.byTime;
    }

    /** The largest error in any probability, or the defect in the total mass if that is larger; at most 1. */
    public double error() {
        return error;
    }

    /** The time must be one of those that were solved for. */
    public SolvedLaw at(double time) {
        return finer.byTime.get(Arrays.binarySearch(times, time));
    }

    private SolvedLaw coarserAt(double time) {
        return coarser.byTime.get(Arrays.binarySearch(times, time));
    }

    /** How much a quantity differs between the two resolutions. It is infinite if the coarser ran out of work. */
    public double changeOf(double time, ToDoubleFunction<SolvedLaw> quantity) {
        return coarser.resolved
                ? Math.abs(quantity.applyAsDouble(at(time)) - quantity.applyAsDouble(coarserAt(time)))
                : Double.POSITIVE_INFINITY;
    }

    /**
     * The error in a quantity that builds up no faster than the time alive, such as a local time. It adds to {@link
     * #changeOf} the shared rounding and, with no horizon, what the last survivors may yet contribute.
     */
    public double errorOf(double time, ToDoubleFunction<SolvedLaw> quantity) {
        return errorGiven(time, quantity, SolvedLaw::timeAlive);
    }

    /** The error in the probability of an exit. With no horizon, all of the last survivors might yet take that exit. */
    public double errorOf(double time, Fate exit) {
        return errorOf(time, law -> law.ended(exit))
                + (Double.isInfinite(time) ? Math.abs(at(time).live.mass()) : 0);
    }

    /** The error in a quantity that rests on the mean of a function; infinite if the range still cuts that mean off. */
    public double errorOf(double time, ToDoubleFunction<SolvedLaw> quantity, DoubleUnaryOperator function) {
        return errorOf(time, quantity, Payoff.of(function));
    }

    public double errorOf(double time, ToDoubleFunction<SolvedLaw> quantity, Payoff payoff) {
        return isCutOff(time, payoff::size) ? Double.POSITIVE_INFINITY : errorGiven(time, quantity, payoff::size);
    }

    private double errorGiven(double time, ToDoubleFunction<SolvedLaw> quantity, ToDoubleFunction<SolvedLaw> size) {
        return changeOf(time, quantity)
                + ROUNDING * Math.abs(quantity.applyAsDouble(at(time)))
                + at(time).survivors.remainder(quantity, size);
    }

    /** Whether a size such as E|f| still grows with the range, so that it has an unknown part further out. */
    public boolean isCutOff(double time, ToDoubleFunction<SolvedLaw> size) {
        double fine = size.applyAsDouble(at(time));
        double coarse = size.applyAsDouble(coarserAt(time));
        return Double.isInfinite(fine)
                || (fine > NOTHING && fine > (1 + STILL_GROWING) * coarse)
                || (fine > NOTHING
                        && fine > (1 + TOLERANCE) * coarse
                        && Double.isInfinite(time)
                        && gainsAtEachResolution(size));
    }

    /**
     * Whether the size gains too much at each widening to have a limit. The power law of {@link SurvivingTail} is
     * fitted to the last three ranges, with ε the probability that each leaves out.
     */
    private boolean gainsAtEachResolution(ToDoubleFunction<SolvedLaw> size) {
        return coarsest.map(first ->
                        new SurvivingTail(List.of(first.asSnapshot(), coarser.asSnapshot(), finer.asSnapshot())))
                .filter(beyondTheRange -> beyondTheRange.exponent(size) == 0)
                .isPresent();
    }

    /**
     * The exponent α of {@link SurvivingTail} for a size such as E|f|; 1 at a finite time. The k-th moment of f is
     * finite if α &gt; 1 − 1/k.
     */
    public double tailExponent(double time, ToDoubleFunction<SolvedLaw> size) {
        return at(time).survivors.exponent(size);
    }

    boolean hasSettled(double time, ToDoubleFunction<SolvedLaw> size) {
        return !(errorGiven(time, size, size) > TOLERANCE * size.applyAsDouble(at(time)));
    }

    boolean overflows(double time, ToDoubleFunction<SolvedLaw> size) {
        return !Double.isFinite(size.applyAsDouble(at(time))) && Double.isFinite(size.applyAsDouble(coarserAt(time)));
    }
}
