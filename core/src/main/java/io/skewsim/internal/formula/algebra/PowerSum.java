package io.skewsim.internal.formula.algebra;

import io.skewsim.internal.numeric.Interval;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A function on 0 &lt; r ≤ 1 as Σ c·rᵖ with real powers, and a bound on the rest: |rest| ≤ size·r^order. It is what a
 * formula becomes beside a point where it has no Taylor series.
 */
public final class PowerSum implements Serializable {
    private static final long serialVersionUID = 1;

    /** Powers this close are one, as 3·(1/3) and 1 are. */
    public static final double SAME_POWER = 1e-12;

    /**
     * A sum that is at most this share of its terms is only their rounding, and counts as 0, as 1 − x²/0.09 does at
     * 0.3.
     */
    public static final double CANCELLED = 0x1p-48;

    public static final PowerSum UNDEFINED = bounded(Double.NaN, 0);

    /** The highest degree of a {@link #polynomialPart}. */
    public static final int HIGHEST_DEGREE = 24;

    private static final int MOST_TERMS = 20;

    /** c·rᵖ. */
    public record Term(double coefficient, double power) implements Serializable {}

    /** The terms, by rising power. */
    private final Term[] terms;

    private final double rest;
    private final double restOrder;

    private PowerSum(Term[] terms, double rest, double restOrder) {
        this.terms = terms;
        this.rest = rest;
        this.restOrder = rest == 0 ? Double.POSITIVE_INFINITY : restOrder;
    }

    public static PowerSum of(double coefficient, double power) {
        return collect(Stream.of(new Term(coefficient, power)), bounded(0, 0));
    }

    /** A function of which only a bound is known. */
    static PowerSum bounded(double size, double order) {
        return new PowerSum(new Term[0], size, order);
    }

    /** Adds up terms of one power, and moves the highest powers into the rest. */
    private static PowerSum collect(Stream<Term> unsorted, PowerSum bound) {
        List<Term> all =
                unsorted.sorted(Comparator.comparingDouble(Term::power)).toList();
        List<Term> kept = new ArrayList<>();
        PowerSum dropped = bound;
        for (int i = 0; i < all.size(); ) {
            double power = all.get(i).power;
            double sum = 0;
            double largest = 0;
            for (; i < all.size() && !(all.get(i).power > power + SAME_POWER); i++) {
                sum += all.get(i).coefficient;
                largest = Math.max(largest, Math.abs(all.get(i).coefficient));
            }
            if (!Double.isFinite(sum)) {
                return UNDEFINED;
            }
            if (Math.abs(sum) > CANCELLED * largest && kept.size() < MOST_TERMS) {
                kept.add(new Term(sum, Math.abs(power - Math.rint(power)) < SAME_POWER ? Math.rint(power) : power));
            } else if (Math.abs(sum) > CANCELLED * largest) {
                dropped = dropped.restPlus(bounded(Math.abs(sum), power));
            }
        }
        return new PowerSum(kept.toArray(Term[]::new), dropped.rest, dropped.restOrder);
    }

    private PowerSum restPlus(PowerSum other) {
        return bounded(rest + other.rest, Math.min(restOrder, other.restOrder));
    }

    public List<Term> terms() {
        return List.of(terms);
    }

    /** The sum of what each term becomes, without the rest. */
    public PowerSum map(Function<Term, PowerSum> change) {
        return collect(Stream.of(terms).flatMap(term -> Stream.of(change.apply(term).terms)), bounded(0, 0));
    }

    /** The terms whose powers pass a test, without the rest. */
    public PowerSum select(DoublePredicate byPower) {
        return map(term -> of(byPower.test(term.power) ? term.coefficient : 0, term.power));
    }

    /** The terms whose powers are whole numbers from 0 to {@link #HIGHEST_DEGREE}. */
    public PowerSum polynomialPart() {
        return select(PowerSum::isPolynomial);
    }

    /** Bounds the distance of a sum with no negative power from its {@link #polynomialPart}. */
    public double nonPolynomialSize() {
        return select(power -> !isPolynomial(power)).size() + restBeside(0);
    }

    private static boolean isPolynomial(double power) {
        return power == Math.rint(power) && power >= 0 && power <= HIGHEST_DEGREE;
    }

    /** The sum without its rest, and without the terms that rounding would lose beside the first. */
    public PowerSum significant() {
        return map(term -> of(
                Math.abs(term.coefficient) > 0x1p-56 * Math.abs(terms[0].coefficient) ? term.coefficient : 0,
                term.power));
    }

    /** The least power, the rest's included; infinite for 0. */
    public double order() {
        return terms.length == 0 ? restOrder : Math.min(terms[0].power, restOrder);
    }

    public double coefficient(double power) {
        return select(other -> Math.abs(other - power) < SAME_POWER).at(1);
    }

    /** Bounds |function| / r^{@link #order}. */
    public double size() {
        return Stream.of(terms).mapToDouble(term -> Math.abs(term.coefficient)).reduce(rest, Double::sum);
    }

    /** Bounds |rest| / r^order; infinite if the rest may be of a lower order. */
    public double restBeside(double order) {
        return restOrder < order - SAME_POWER ? Double.POSITIVE_INFINITY : rest;
    }

    public boolean isDefined() {
        return Double.isFinite(size());
    }

    public boolean isOneTerm() {
        return terms.length == 1;
    }

    /** Whether the first term outweighs all else, and so gives the sign. */
    public boolean isLed() {
        return terms.length > 0 && terms[0].power <= restOrder && size() < 2 * Math.abs(terms[0].coefficient);
    }

    /** The leading term of a sum that {@link #isLed}. */
    public Term lead() {
        return terms[0];
    }

    /** A sum that {@link #isLed}, divided by its leading term. */
    public PowerSum overLead() {
        double scale = lead().coefficient;
        return collect(
                Stream.of(terms).map(term -> new Term(term.coefficient / scale, term.power - lead().power)),
                bounded(rest / Math.abs(scale), restOrder - lead().power));
    }

    /** Encloses the values. */
    public Interval range() {
        if (order() < 0) {
            return isLed()
                    ? new Interval(2 * Math.abs(lead().coefficient) - size(), Double.POSITIVE_INFINITY)
                            .times(Math.signum(lead().coefficient))
                    : Interval.UNDEFINED;
        }
        return Stream.of(terms)
                .map(term -> Interval.between(term.power == 0 ? term.coefficient : 0, term.coefficient))
                .reduce(new Interval(-rest, rest), Interval::plus);
    }

    /** Encloses the sum of the terms on a span of r. */
    public Interval range(Interval span) {
        return Stream.of(terms)
                .map(term -> span.map(r -> term.coefficient * StrictMath.pow(r, term.power)))
                .reduce(Interval.ZERO, Interval::plus);
    }

    /** The sum of the terms, and its limit at r = 0. */
    public double at(double r) {
        double sum = 0;
        for (int i = terms.length - 1; i >= 0; i--) {
            double step = terms[i].power - (i == 0 ? 0 : terms[i - 1].power);
            sum = (sum + terms[i].coefficient) * (Math.abs(step - 1) < SAME_POWER ? r : StrictMath.pow(r, step));
        }
        return sum;
    }

    public PowerSum plus(PowerSum other) {
        return collect(Stream.concat(Stream.of(terms), Stream.of(other.terms)), restPlus(other));
    }

    public PowerSum plus(double value) {
        return plus(of(value, 0));
    }

    public PowerSum times(double factor) {
        return times(of(factor, 0));
    }

    public PowerSum times(PowerSum other) {
        return collect(
                Stream.of(terms)
                        .flatMap(a -> Stream.of(other.terms)
                                .map(b -> new Term(a.coefficient * b.coefficient, a.power + b.power))),
                bounded(size() * other.rest, order() + other.restOrder)
                        .restPlus(bounded(rest * other.size(), restOrder + other.order())));
    }

    public PowerSum over(PowerSum divisor) {
        return times(divisor.power(-1));
    }

    public PowerSum power(double exponent) {
        return PowerFunctions.power(this, exponent);
    }

    public PowerSum log() {
        return PowerFunctions.log(this);
    }

    /** The derivative of the terms, without the rest. */
    public PowerSum derivative() {
        return map(term -> of(term.coefficient * term.power, term.power - 1));
    }

    /** The integral from 0 to r. All powers must be above −1. */
    public PowerSum integral() {
        return map(term -> of(term.coefficient / (term.power + 1), term.power + 1))
                .plus(bounded(rest == 0 ? 0 : rest / (restOrder + 1), restOrder + 1));
    }
}
