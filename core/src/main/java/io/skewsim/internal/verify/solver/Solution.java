package io.skewsim.internal.verify.solver;

import io.skewsim.internal.model.Fate;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** Two solutions of the forward equation, of which the finer has the wider range too. Their difference is its error. */
public final class Solution {
    /** The accuracy in any probability that the solver is meant to deliver. */
    public static final double TOLERANCE = 1e-7;

    /** A mean whose terms grew by this share at the last widening has an unknown part still further out. */
    private static final double STILL_GROWING = 0.1;

    /** Terms that add up to less than this are those of an event beyond the range, not of a heavy tail. */
    private static final double NOTHING = 1e-15;

    /** Rounding that two levels may share, as a share of a value. */
    private static final double ROUNDING = 1e-11;

    /** One law for each time; not resolved if the work ran out on the way. */
    record Laws(List<Law> byTime, boolean resolved) {}

    private final Laws finer;
    private final Laws coarser;
    private final double error;
    private final double[] times;

    private Solution(Laws finer, Laws coarser, double error) {
        this.finer = finer;
        this.coarser = coarser;
        this.error = error;
        times = finer.byTime.stream().mapToDouble(Law::time).toArray();
    }

    static Solution of(Laws finer, Laws coarser, double mass) {
        // If the finer alone has run out of work, its distance from the coarser shows that.
        double error = coarser.resolved ? ROUNDING : 1;
        for (int i = 0; i < finer.byTime.size(); i++) {
            Law law = finer.byTime.get(i);
            double defect = Math.abs(law.live.mass()
                            + Fate.EXITS.stream().mapToDouble(law::ended).sum()
                            - mass)
                    + law.live.granularity();
            error = Math.max(error, Math.max(defect, law.distanceTo(coarser.byTime.get(i))));
        }
        return new Solution(finer, coarser, error <= 1 ? error : 1);
    }

    /** With the error in the places of death, by the last time. */
    Solution withDeaths() {
        double last = times[times.length - 1];
        return withError(at(last).distanceOfDeathsTo(coarserAt(last)));
    }

    Solution withError(double further) {
        return new Solution(finer, coarser, Math.max(error, further));
    }

    Laws finer() {
        return finer;
    }

    public List<Law> laws() {
        return finer.byTime;
    }

    /** The largest in any probability, or the defect in the total mass. */
    public double error() {
        return error;
    }

    public Law at(double time) {
        return finer.byTime.get(Arrays.binarySearch(times, time));
    }

    private Law coarserAt(double time) {
        return coarser.byTime.get(Arrays.binarySearch(times, time));
    }

    /** How much the last level moved a quantity. It is infinite if the work ran out. */
    public double changeOf(double time, ToDoubleFunction<Law> quantity) {
        return coarser.resolved
                ? Math.abs(quantity.applyAsDouble(at(time)) - quantity.applyAsDouble(coarserAt(time)))
                : Double.POSITIVE_INFINITY;
    }

    /** That, and the rounding which it cannot show. */
    public double errorOf(double time, ToDoubleFunction<Law> quantity) {
        return changeOf(time, quantity) + ROUNDING * Math.abs(quantity.applyAsDouble(at(time)));
    }

    /** Likewise for a quantity that rests on the mean of a function; infinite if the range still cuts that mean off. */
    public double errorOf(double time, ToDoubleFunction<Law> quantity, DoubleUnaryOperator function) {
        double size = size(at(time), function);
        boolean cutOff = size > NOTHING && size > (1 + STILL_GROWING) * size(coarserAt(time), function);
        return cutOff || overflows(time, function) ? Double.POSITIVE_INFINITY : errorOf(time, quantity);
    }

    boolean hasSettled(double time, DoubleUnaryOperator function) {
        double size = size(at(time), function);
        return !(Math.abs(size - size(coarserAt(time), function)) > TOLERANCE * size);
    }

    boolean overflows(double time, DoubleUnaryOperator function) {
        return !Double.isFinite(size(at(time), function)) && Double.isFinite(size(coarserAt(time), function));
    }

    private static double size(Law law, DoubleUnaryOperator function) {
        return law.expectation(new Magnitude(function));
    }

    /** A record, so that those of one function are equal. */
    private record Magnitude(DoubleUnaryOperator function) implements DoubleUnaryOperator {
        @Override
        public double applyAsDouble(double x) {
            return Math.abs(function.applyAsDouble(x));
        }
    }
}
