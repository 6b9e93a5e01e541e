package io.skewsim.internal.compile.mesh;

import io.skewsim.internal.compile.cell.CompileBudget;
import io.skewsim.internal.compile.cell.LayerFormulas;
import io.skewsim.internal.compile.singular.MeshRefusal;
import io.skewsim.internal.compile.singular.SingularityScanner;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.algebra.TaylorSeries;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.ModelAdvice;
import io.skewsim.internal.numeric.Bisection;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.NumberText;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** Finds where a switch, such as an abs, a comparison or a table, changes branch inside a layer. */
final class KinkFinder {
    /** Below this x³ underflows, and a switch on it would seem to turn beside 0 and not at it. */
    private static final double NEAR_ZERO = 1e-100;

    /** Further than this many doubles from a zero of σ, its change over two doubles is within the tolerance. */
    private static final double BESIDE = 0x1p16;

    private final Equation equation;
    private final CompileBudget budget;

    KinkFinder(Equation equation, CompileBudget budget) {
        this.equation = equation;
        this.budget = budget;
    }

    /** The kink nearest to {@code from}. One within rounding of either end belongs to that end and is left out. */
    OptionalDouble first(int layer, double from, double to) {
        double margin = resolutionAt(from);
        double endMargin = resolutionAt(to);
        if (margin + endMargin >= Math.abs(to - from)) {
            requireNoSpike(layer, from, to);
            return OptionalDouble.empty();
        }
        double near = from + Math.copySign(margin, to - from);
        double far = to - Math.copySign(endMargin, to - from);
        requireNoSpike(layer, from, near);
        requireNoSpike(layer, far, to);
        LayerFormulas held = LayerFormulas.around(equation, layer, near);
        OptionalDouble candidate = change(layer, near, far);
        if (candidate.isPresent()) { // most switches turn once, and one enclosure then proves that none turns earlier
            double kink = candidate.getAsDouble();
            double before = kink - Math.copySign(resolutionAt(kink), far - near);
            budget.evaluate(held, near, 1);
            if (Interval.between(near, far).contains(before) && held.holdOn(Interval.between(near, before))) {
                requireNoSpike(layer, before, kink);
                return candidate;
            }
        }
        return search(held, near, far);
    }

    /**
     * Refuses a span of a few doubles that hides a spike. Switches too close for x to tell apart can enclose a drift, a
     * resistance or a killing that matters, and that no cell could hold.
     */
    private void requireNoSpike(int layer, double from, double to) {
        Formula drift = equation.drift().get(layer);
        Formula spread = equation.spread().get(layer);
        Formula killing = equation.localKilling(layer);
        if (!drift.hasSwitches() && !spread.hasSwitches() && !killing.hasSwitches()) {
            return;
        }
        Interval span = Interval.between(from, to);
        DoubleSummaryStatistics sigma = DoubleStream.of(from, span.middle(), to)
                .map(x -> LayerFormulas.around(equation, layer, x).at(x, 1).sigma())
                .filter(value -> value > 0)
                .summaryStatistics();
        double potential = drift.range(span).width() * span.width() / sigma.getMax() / sigma.getMax();
        double resistance = (Math.pow(sigma.getMax() / sigma.getMin(), 2) - 1)
                * span.width()
                / (sigma.getMax() * Math.sqrt(equation.horizon()));
        double deaths = killing.range(span).width() * span.width() / sigma.getMax() * Math.sqrt(equation.horizon());
        if (Math.max(deaths, Math.max(potential, resistance)) > Exactness.TOLERANCE && isBesideAZero(layer, span)) {
            return;
        }
        if (deaths > Exactness.TOLERANCE) {
            throw equation.refusal(
                    Equation.KILLING,
                    "near x = " + NumberText.show(MeshRefusal.zeroIfTiny(from))
                            + " the rate grows without bound, or has a spike that"
                            + " double precision does not resolve; "
                            + ModelAdvice.changingTheLaw("capping it with min"));
        }
        if (potential > Exactness.TOLERANCE || resistance > Exactness.TOLERANCE) {
            throw MeshRefusal.unresolved(equation, potential > Exactness.TOLERANCE, span.middle());
        }
    }

    /**
     * Whether σ vanishes close by. It then changes from one double to the next without any switch, and the
     * {@link SingularityScanner} judges the point.
     */
    private boolean isBesideAZero(int layer, Interval span) {
        Formula spread = equation.spread().get(layer);
        TaylorSeries around = TaylorSeries.variable(span.widened(BESIDE * Math.ulp(span.magnitude())), 0, 0);
        return DoubleStream.of(span.lower(), span.upper())
                .anyMatch(
                        x -> spread.series(around, spread.branchesAt(x)).term(0).contains(0));
    }

    /**
     * The distance to which a kink is located. It is as fine as the doubles, since two kinks, however close, may
     * enclose a spike.
     */
    private static double resolutionAt(double x) {
        return Math.max(2 * Math.ulp(x), NEAR_ZERO);
    }

    /** The first kink from {@code near}, by bisecting every span on which the branches are not proved to hold. */
    private OptionalDouble search(LayerFormulas held, double near, double far) {
        budget.evaluate(held, near, 1);
        if (held.holdOn(Interval.between(near, far))
                && held.equals(LayerFormulas.around(equation, held.layer(), far))) {
            return OptionalDouble.empty();
        }
        double middle = near + (far - near) / 2;
        if (Math.abs(far - near) <= resolutionAt(middle)) {
            requireNoSpike(held.layer(), near, far);
            return change(held.layer(), near, far);
        }
        OptionalDouble found = search(held, near, middle);
        return found.isPresent() ? found : search(held, middle, far);
    }

    /** A point at which the branches change, if they differ between the two ends. */
    private OptionalDouble change(int layer, double near, double far) {
        return Bisection.change(near, far, x -> LayerFormulas.around(equation, layer, x)).stream()
                .mapToDouble(turn -> Math.abs(turn.upper()) < Double.MIN_NORMAL ? 0 : turn.upper())
                .findFirst();
    }
}
