package io.skewsim.internal.verify;

import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.summary.Summary;
import io.skewsim.internal.verify.GoodnessOfFit.Outcome;
import io.skewsim.internal.verify.solver.Solver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * Pearson's tests of a run's extremes at the horizon. An extreme has passed a level if an absorbing wall there would have
 * taken the path.
 */
final class RangeLaw {
    private static final Interval LINE = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private final Summary summary;
    private final Solver solver;
    private final Map<Interval, Solver.Chance> chances = new HashMap<>(Map.of(LINE, new Solver.Chance(1, 0)));

    RangeLaw(Summary summary, Solver solver) {
        this.summary = summary;
        this.solver = solver;
    }

    List<Check.Test> tests() {
        double horizon = summary.equation().horizon();
        return List.of(
                new Check.Test("maximum", horizon, ofOne(Side.UPPER)),
                new Check.Test("minimum", horizon, ofOne(Side.LOWER)),
                new Check.Test("maximum with minimum", horizon, ofBoth()));
    }

    /** The largest in the tests that have been made. */
    double solverError() {
        return chances.values().stream().mapToDouble(Solver.Chance::error).reduce(0, Math::max);
    }

    private static Interval upTo(Side side, double level) {
        return Interval.between(level, side.opposite().of(LINE));
    }

    private Outcome within(Interval span) {
        return new Outcome(
                summary.keptWithin(span),
                chances.computeIfAbsent(span, solver::ofKeepingWithin).probability());
    }

    private static Outcome less(Outcome whole, Outcome part) {
        return new Outcome(whole.observed() - part.observed(), whole.probability() - part.probability());
    }

    private OptionalDouble ofOne(Side side) {
        List<Outcome> classes = new ArrayList<>();
        double[] levels = summary.layout().levels(side);
        Outcome nearer = new Outcome(0, 0);
        for (int i = 0; i <= levels.length; i++) {
            Outcome kept = within(i == levels.length ? LINE : upTo(side, levels[side.pick(levels.length - 1 - i, i)]));
            classes.add(less(kept, nearer));
            nearer = kept;
        }
        return GoodnessOfFit.chiSquared(classes, solverError());
    }

    /** On the four classes that the middle level of each makes. */
    private OptionalDouble ofBoth() {
        double[] lows = summary.layout().levels(Side.LOWER);
        double[] highs = summary.layout().levels(Side.UPPER);
        if (lows.length == 0 || highs.length == 0 || lows[(lows.length - 1) / 2] >= highs[highs.length / 2]) {
            return OptionalDouble.empty();
        }
        Interval corridor = new Interval(lows[(lows.length - 1) / 2], highs[highs.length / 2]);
        Outcome neither = within(corridor);
        Outcome onlyBelow = less(within(upTo(Side.UPPER, corridor.upper())), neither);
        Outcome notBelow = within(upTo(Side.LOWER, corridor.lower()));
        return GoodnessOfFit.chiSquared(
                List.of(neither, onlyBelow, less(notBelow, neither), less(less(within(LINE), notBelow), onlyBelow)),
                solverError());
    }
}
