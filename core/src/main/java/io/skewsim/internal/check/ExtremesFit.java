package io.skewsim.internal.check;

import io.skewsim.internal.check.GoodnessOfFit.Category;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.solver.ForwardSolver;
import io.skewsim.internal.summary.Summary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * Pearson's tests of a run's extremes at the horizon. An extreme has passed a level if an absorbing wall there would have
 * taken the path.
 */
final class ExtremesFit {
    private static final Interval LINE = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private final Summary summary;
    private final ForwardSolver solver;
    private final Map<Interval, ForwardSolver.Chance> chances =
            new HashMap<>(Map.of(LINE, new ForwardSolver.Chance(1, 0)));

    ExtremesFit(Summary summary, ForwardSolver solver) {
        this.summary = summary;
        this.solver = solver;
    }

    /** An extreme that hardly varies, such as a wall that every path meets, has no levels and so no test. */
    List<Check.Test> tests() {
        double horizon = summary.equation().horizon();
        double[] lows = summary.layout().levels(Side.LOWER);
        double[] highs = summary.layout().levels(Side.UPPER);
        List<Check.Test> tests = new ArrayList<>();
        if (highs.length > 0) {
            tests.add(new Check.Test("maximum", horizon, ofOne(Side.UPPER, highs)));
        }
        if (lows.length > 0) {
            tests.add(new Check.Test("minimum", horizon, ofOne(Side.LOWER, lows)));
        }
        if (lows.length > 0 && highs.length > 0 && lows[(lows.length - 1) / 2] < highs[highs.length / 2]) {
            Interval corridor = new Interval(lows[(lows.length - 1) / 2], highs[highs.length / 2]);
            tests.add(new Check.Test("maximum with minimum", horizon, ofBoth(corridor)));
        }
        return tests;
    }

    /** The solver's largest error in the tests that have been made. */
    double solverError() {
        return chances.values().stream()
                .mapToDouble(ForwardSolver.Chance::error)
                .reduce(0, Math::max);
    }

    private static Interval upTo(Side side, double level) {
        return Interval.between(level, side.opposite().of(LINE));
    }

    private Category within(Interval span) {
        return new Category(
                summary.keptWithin(span),
                chances.computeIfAbsent(span, solver::ofKeepingWithin).probability());
    }

    private static Category minus(Category whole, Category part) {
        return new Category(whole.observed() - part.observed(), whole.probability() - part.probability());
    }

    private OptionalDouble ofOne(Side side, double[] levels) {
        List<Category> categories = new ArrayList<>();
        Category nearer = new Category(0, 0);
        for (int i = 0; i <= levels.length; i++) {
            Category kept = within(i == levels.length ? LINE : upTo(side, levels[side.pick(levels.length - 1 - i, i)]));
            categories.add(minus(kept, nearer));
            nearer = kept;
        }
        return GoodnessOfFit.chiSquared(categories, solverError());
    }

    /** On four categories: whether a path has left the corridor below, above, on both sides or on neither. */
    private OptionalDouble ofBoth(Interval corridor) {
        Category neither = within(corridor);
        Category onlyBelow = minus(within(upTo(Side.UPPER, corridor.upper())), neither);
        Category notBelow = within(upTo(Side.LOWER, corridor.lower()));
        return GoodnessOfFit.chiSquared(
                List.of(neither, onlyBelow, minus(notBelow, neither), minus(minus(within(LINE), notBelow), onlyBelow)),
                solverError());
    }
}
