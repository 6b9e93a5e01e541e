package io.skewsim.internal.compile;

import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Interval;
import java.util.OptionalDouble;

/** Finds where an abs, sign, step, min or max changes branch inside a layer, by interval bisection. */
final class Kinks {
    private final Equation equation;
    private final Budget budget;

    Kinks(Equation equation, Budget budget) {
        this.equation = equation;
        this.budget = budget;
    }

    /** The kink nearest to {@code from}. One within rounding of either end belongs to that end and is left out. */
    OptionalDouble first(int layer, double from, double to) {
        double margin = Math.max(1e-13 * Math.abs(to - from), 16 * Math.ulp(from));
        double endMargin = Math.max(margin, 16 * Math.ulp(to));
        if (margin + endMargin >= Math.abs(to - from)) {
            return OptionalDouble.empty();
        }
        double near = from + Math.copySign(margin, to - from);
        return search(
                Coefficients.around(equation, layer, near), near, to - Math.copySign(endMargin, to - from), margin);
    }

    private OptionalDouble search(Coefficients held, double near, double far, double resolution) {
        budget.evaluate(held, near);
        if (held.holdOn(Interval.between(near, far)) && !differ(held, far)) {
            return OptionalDouble.empty();
        }
        double middle = near + (far - near) / 2;
        if (Math.abs(far - near) <= Math.max(resolution, 2 * Math.ulp(middle))) {
            return differ(held, far) ? OptionalDouble.of(pinpoint(held, near, far)) : OptionalDouble.empty();
        }
        OptionalDouble found = search(held, near, middle, resolution);
        return found.isPresent() ? found : search(held, middle, far, resolution);
    }

    /** Plain bisection, to the last bit. */
    private double pinpoint(Coefficients held, double near, double far) {
        double inside = near;
        double outside = far;
        for (double middle = (inside + outside) / 2;
                middle != inside && middle != outside;
                middle = (inside + outside) / 2) {
            if (differ(held, middle)) {
                outside = middle;
            } else {
                inside = middle;
            }
        }
        return Math.abs(outside) < Double.MIN_NORMAL ? 0 : Math.max(inside, outside);
    }

    private boolean differ(Coefficients held, double x) {
        return !held.equals(Coefficients.around(equation, held.layer(), x));
    }
}
