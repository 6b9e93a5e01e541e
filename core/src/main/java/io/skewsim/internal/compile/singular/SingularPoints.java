package io.skewsim.internal.compile.singular;

import io.skewsim.internal.compile.cell.LayerFormulas;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.numeric.TypedNumber;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** Finds the points where a formula is not finite or not smooth, or σ is 0, by interval bisection. */
public final class SingularPoints {
    /** A formula may miss its singular point by this many doubles, as sin(pi*x) does at 1. */
    private static final int ROUNDING = 4;

    /** One search may take this many enclosures. If they stay too wide to tell, it finds nothing. */
    private static final int MOST_ENCLOSURES = 400;

    /** All searches together may evaluate this many instructions of formulas, which takes a fraction of a second. */
    private static final long MOST_STEPS = 1_000_000;

    /**
     * A search toward a singular point at 0 stops at this share of the distance from it, since bisection toward 0 would
     * take a thousand halvings.
     */
    private static final double NEAR_ZERO = 1e-4;

    private final Equation equation;
    private long steps;
    private int enclosures;

    public SingularPoints(Equation equation) {
        this.equation = equation;
    }

    /**
     * Whether x is a singular point of the formulas, held on the branches that they take just beside it toward a side.
     */
    boolean isAt(int layer, double x, Side toward) {
        double margin = ROUNDING * Math.ulp(x);
        double beside = x + toward.sign() * Math.max(2 * margin, 1e-100);
        return !LayerFormulas.around(equation, layer, beside).areRegularOn(new Interval(x - margin, x + margin));
    }

    /** The singular point between {@code from} and {@code to} that is nearest to {@code from}, if one is found. */
    public OptionalDouble first(int layer, double from, double to) {
        Side back = from < to ? Side.LOWER : Side.UPPER;
        boolean zero = from != 0 && Interval.between(from, to).contains(0) && isAt(layer, 0, back);
        enclosures = 0;
        OptionalDouble found = search(layer, from, zero ? NEAR_ZERO * from : to);
        if (found.isEmpty()) {
            boolean atEnd = !hasGivenUp() && isAt(layer, to, back);
            return zero ? OptionalDouble.of(0) : atEnd ? OptionalDouble.of(to) : found;
        }
        double x = found.getAsDouble();
        return DoubleStream.of(to, TypedNumber.nearest(x), x)
                .filter(simpler -> Math.abs(simpler - x) <= 2 * ROUNDING * Math.ulp(x))
                .findFirst();
    }

    private boolean hasGivenUp() {
        return enclosures > MOST_ENCLOSURES || steps > MOST_STEPS;
    }

    private OptionalDouble search(int layer, double near, double far) {
        double middle = near + (far - near) / 2;
        LayerFormulas held = LayerFormulas.around(equation, layer, middle);
        steps += held.size();
        enclosures++;
        if (hasGivenUp() || held.areRegularOn(Interval.between(near, far))) {
            return OptionalDouble.empty();
        }
        if (middle == near || middle == far) {
            return OptionalDouble.of(far);
        }
        OptionalDouble found = search(layer, near, middle);
        return found.isPresent() ? found : search(layer, middle, far);
    }
}
