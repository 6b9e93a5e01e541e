package io.skewsim.internal.numeric;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;

/** Plain bisection, to the last bit. */
public final class Bisection {
    private Bisection() {}

    /** Two neighbouring doubles between which a test turns, given that it holds at {@code inside} and not at {@code outside}. */
    public static Interval turn(double inside, double outside, DoublePredicate holds) {
        double in = inside;
        double out = outside;
        for (double middle = (in + out) / 2; middle != in && middle != out; middle = (in + out) / 2) {
            if (holds.test(middle)) {
                in = middle;
            } else {
                out = middle;
            }
        }
        return Interval.between(in, out);
    }

    /**
     * Two neighbouring doubles between which a piecewise constant function, such as the branches of a formula, leaves the
     * value that it has at {@code from}. Empty if it has that value at {@code to} as well.
     */
    public static <T> Optional<Interval> change(double from, double to, DoubleFunction<T> function) {
        T first = function.apply(from);
        DoublePredicate unchanged = x -> first.equals(function.apply(x));
        return unchanged.test(to) ? Optional.empty() : Optional.of(turn(from, to, unchanged));
    }
}
