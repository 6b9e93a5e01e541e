package io.skewsim.internal.numeric;

import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;

/** Interval arithmetic, rounded to nearest. NaN at an end means that the operation is undefined somewhere. */
public record Interval(double lower, double upper) implements Serializable {
    public static final Interval ZERO = point(0);
    public static final Interval UNDEFINED = point(Double.NaN);

    public static Interval point(double value) {
        return new Interval(value, value);
    }

    public static Interval between(double a, double b) {
        return new Interval(Math.min(a, b), Math.max(a, b));
    }

    public double width() {
        return upper - lower;
    }

    public double middle() {
        return lower + width() / 2;
    }

    public double magnitude() {
        return Math.max(Math.abs(lower), Math.abs(upper));
    }

    public boolean isFinite() {
        return Double.isFinite(lower) && Double.isFinite(upper);
    }

    public boolean isZero() {
        return lower == 0 && upper == 0;
    }

    public boolean contains(double value) {
        return lower <= value && value <= upper;
    }

    public boolean encloses(Interval other) {
        return lower <= other.lower && other.upper <= upper;
    }

    /** The interval without two doubles at each end, since a jump at an end is located only to within that. */
    public Interval inside() {
        return new Interval(lower + 2 * Math.ulp(lower), upper - 2 * Math.ulp(upper));
    }

    /** The nearest point to a value. */
    public double clamp(double value) {
        return Math.max(lower, Math.min(upper, value));
    }

    /** The length that the two share. */
    public double overlap(Interval other) {
        return Math.max(0, Math.min(upper, other.upper) - Math.max(lower, other.lower));
    }

    public Interval hull(Interval other) {
        return new Interval(Math.min(lower, other.lower), Math.max(upper, other.upper));
    }

    public Interval plus(Interval other) {
        return new Interval(lower + other.lower, upper + other.upper);
    }

    public Interval plus(double value) {
        return new Interval(lower + value, upper + value);
    }

    /** The interval extended by a margin at each end. */
    public Interval widened(double margin) {
        return new Interval(lower - margin, upper + margin);
    }

    public Interval minus(Interval other) {
        return new Interval(lower - other.upper, upper - other.lower);
    }

    public Interval times(double factor) {
        return between(lower * factor, upper * factor);
    }

    public Interval times(Interval other) {
        return times(other.lower).hull(times(other.upper));
    }

    public Interval over(Interval other) {
        return other.contains(0)
                ? UNDEFINED
                : between(lower / other.lower, upper / other.lower)
                        .hull(between(lower / other.upper, upper / other.upper));
    }

    public Interval abs() {
        return contains(0) ? new Interval(0, magnitude()) : between(Math.abs(lower), Math.abs(upper));
    }

    /** The image under a monotone function. */
    public Interval map(DoubleUnaryOperator monotone) {
        return between(monotone.applyAsDouble(lower), monotone.applyAsDouble(upper));
    }
}
