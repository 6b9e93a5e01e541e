package io.skewsim.internal.formula.algebra;

import io.skewsim.internal.numeric.Interval;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * A truncated Taylor series with interval terms: term k encloses hᵏ f⁽ᵏ⁾(x) / k! for every x of an interval, where h
 * is the unit of the variable. Over a single point this is plain automatic differentiation.
 */
public final class TaylorSeries {
    final Interval[] terms;

    TaylorSeries(int order) {
        terms = new Interval[order + 1];
        Arrays.fill(terms, Interval.ZERO);
    }

    public static TaylorSeries variable(Interval span, double unit, int order) {
        TaylorSeries x = new TaylorSeries(order);
        x.terms[0] = span;
        if (order > 0) {
            x.terms[1] = Interval.point(unit);
        }
        return x;
    }

    private static TaylorSeries of(int order, IntFunction<Interval> term) {
        TaylorSeries result = new TaylorSeries(order);
        Arrays.setAll(result.terms, term);
        return result;
    }

    public int order() {
        return terms.length - 1;
    }

    public Interval term(int k) {
        return terms[k];
    }

    public TaylorSeries constant(double value) {
        return new TaylorSeries(order()).startingWith(Interval.point(value));
    }

    public TaylorSeries startingWith(Interval value) {
        return of(order(), k -> k == 0 ? value : terms[k]);
    }

    boolean isConstant() {
        return terms[0].width() == 0 && Arrays.stream(terms).skip(1).allMatch(Interval::isZero);
    }

    public TaylorSeries plus(TaylorSeries other) {
        return of(Math.min(order(), other.order()), k -> terms[k].plus(other.terms[k]));
    }

    public TaylorSeries plus(double value) {
        return startingWith(terms[0].plus(value));
    }

    public TaylorSeries minus(TaylorSeries other) {
        return plus(other.times(-1));
    }

    public TaylorSeries times(double factor) {
        return of(order(), k -> terms[k].times(factor));
    }

    public TaylorSeries times(TaylorSeries other) {
        return of(Math.min(order(), other.order()), k -> convolution(other, k, 0));
    }

    public TaylorSeries over(TaylorSeries divisor) {
        TaylorSeries quotient = new TaylorSeries(Math.min(order(), divisor.order()));
        quotient.terms[0] = terms[0].over(divisor.terms[0]);
        if (divisor.terms[0].abs().lower() > 1e250 && quotient.terms[0].magnitude() < 1e-200) {
            return quotient; // 1 / (1 + exp(huge)) is flat to rounding, but its recurrence would overflow
        }
        for (int k = 1; k <= quotient.order(); k++) {
            quotient.terms[k] =
                    terms[k].minus(divisor.convolution(quotient, k, 1)).over(divisor.terms[0]);
        }
        return quotient;
    }

    public TaylorSeries sqrt() {
        return TaylorFunctions.realPower(this, 0.5, terms[0].map(Math::sqrt));
    }

    /** The derivative in units of h; one order shorter. */
    public TaylorSeries derivative() {
        return of(order() - 1, k -> terms[k + 1].times(k + 1));
    }

    /** Σ aⱼ bₖ₋ⱼ over j from {@code first} to k. */
    private Interval convolution(TaylorSeries other, int k, int first) {
        Interval sum = Interval.ZERO;
        for (int j = first; j <= k; j++) {
            if (!terms[j].isZero() && !other.terms[k - j].isZero()) {
                sum = sum.plus(terms[j].times(other.terms[k - j]));
            }
        }
        return sum;
    }

    /** Term k of a function whose derivative is g times the derivative of this series; it needs g below k only. */
    Interval chainTerm(TaylorSeries g, int k) {
        Interval sum = Interval.ZERO;
        for (int j = 1; j <= k; j++) {
            if (!terms[j].isZero()) {
                sum = sum.plus(terms[j].times(g.terms[k - j]).times((double) j / k));
            }
        }
        return sum;
    }

    /** f of this series, given the enclosure of f and the series of f′. */
    TaylorSeries compose(Interval value, TaylorSeries slope) {
        return of(order(), k -> k == 0 ? value : chainTerm(slope, k));
    }
}
