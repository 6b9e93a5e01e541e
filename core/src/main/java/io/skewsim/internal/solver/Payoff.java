package io.skewsim.internal.solver;

import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.parse.Spelling;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.solver.measure.FormulaIntegrand;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * A function f of a path's position at one time, so that its mean needs only the law at that time.
 *
 * @param live f for a path that is alive
 * @param ended f for a path that has ended, at the place where it did
 */
public record Payoff(DoubleUnaryOperator live, DoubleUnaryOperator ended) {
    private static final FormulaIntegrand NOTHING = new FormulaIntegrand(Formula.constant(0));

    public static Payoff of(DoubleUnaryOperator function) {
        return new Payoff(function, function);
    }

    /** The payoff that is 0 once a path has ended. */
    public static Payoff whileAlive(DoubleUnaryOperator function) {
        return new Payoff(function, NOTHING);
    }

    /** Whether an expectation asks for no more of a path than x, t, alive and a fixed start. */
    public static boolean covers(Formula expectation, Equation equation) {
        return expectation.inputs().allMatch(input -> switch (input.kind()) {
            case TIME, ALIVE -> true;
            case START -> equation.start().width() == 0;
            default -> false;
        });
    }

    /** The names, listed in words, of the expectations for which {@link #covers} is false; empty if there are none. */
    public static Optional<String> uncovered(Equation equation) {
        List<String> names = equation.expectations().keySet().stream()
                .filter(name -> !covers(equation.expectations().get(name), equation))
                .toList();
        return Optional.of(Spelling.listing(names)).filter(any -> !names.isEmpty());
    }

    /** The payoff at one time of an expectation for which {@link #covers} is true. */
    public static Payoff of(Formula expectation, Equation equation, double time) {
        DoubleFunction<FormulaIntegrand> given =
                alive -> new FormulaIntegrand(expectation.given(input -> switch (input.kind()) {
                    case TIME -> equation.timeline().readingAfter(time);
                    case ALIVE -> alive;
                    default -> equation.start().lower();
                }));
        return new Payoff(given.apply(1), given.apply(0));
    }

    public Payoff andThen(DoubleUnaryOperator outer) {
        return new Payoff(live.andThen(outer), ended.andThen(outer));
    }

    /** E|f|, by which the solver judges whether its range holds E f. It is NaN if f is undefined, and infinite if it overflows. */
    public double size(SolvedLaw law) {
        double size = law.expectation(new Payoff(new Magnitude(live), new Magnitude(ended)));
        return Double.isFinite(size) || Double.isNaN(law.expectation(andThen(value -> Double.isNaN(value) ? value : 0)))
                ? size
                : Double.POSITIVE_INFINITY;
    }

    /** |f|. It is a record so that two of the same f are equal, and share one cached integral. */
    private record Magnitude(DoubleUnaryOperator function) implements DoubleUnaryOperator {
        @Override
        public double applyAsDouble(double x) {
            return Math.abs(function.applyAsDouble(x));
        }
    }
}
