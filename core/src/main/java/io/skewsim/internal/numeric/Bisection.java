package io.skewsim.internal.numeric;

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
}
