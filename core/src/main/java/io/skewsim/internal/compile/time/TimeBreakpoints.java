package io.skewsim.internal.compile.time;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.formula.Breakpoints;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.TableRows;
import io.skewsim.internal.formula.time.TimeSubstitution;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.EquationSnapshots;
import io.skewsim.internal.model.ModelAdvice;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Cuts the horizon where a comparison, a floor or a step table of t changes its value. */
final class TimeBreakpoints {
    private static final int MOST = 10_000;

    /** How the refusal names that limit. {@link OpenHorizonEpochs} recognises it by these words. */
    static final String JUMP_LIMIT = "the limit of 10,000 jumps in time";

    /** The limit on changes of branch, which need not be jumps: a table within a comparison has one at each row. */
    private static final int MOST_TURNS = 2 * TableRows.MAX_ROWS;

    /** Parts of the formulas that share a jump may each round it in their own way, to this many different doubles. */
    private static final int ROUNDINGS = 8;

    /** Jumps that are nearer than this to each other, or to the start, are one. */
    private static final double NEAR_ZERO = 1e-100;

    /** An equation without a jump, and when it holds. Equal equations are one object. */
    record Span(Interval span, Equation equation) {}

    private TimeBreakpoints() {}

    static List<Span> of(Equation equation) {
        Interval whole = new Interval(0, equation.horizon());
        Map<String, Formula> parts = new LinkedHashMap<>();
        equation.formulas()
                .flatMap(formula -> TimeSubstitution.steppedParts(formula).stream())
                .forEach(part -> parts.putIfAbsent(part.canonical(), part));
        NavigableSet<Double> ends = new TreeSet<>(Set.of(whole.upper()));
        parts.values().forEach(part -> {
            changes(equation, part, whole).forEach(ends::add);
            if (ends.size() > ROUNDINGS * MOST) {
                throw tooMany(equation);
            }
        });
        Map<String, Equation> distinct = new HashMap<>();
        List<Span> spans = new ArrayList<>();
        double from = 0;
        for (double end : ends) {
            if (end < whole.upper()
                    && Math.min(end - from, whole.upper() - end)
                            <= Math.max(NEAR_ZERO, equation.timeline().rounding(end))) {
                continue;
            }
            Equation steady = EquationSnapshots.during(equation, new Interval(from, end).middle());
            Equation shared = distinct.computeIfAbsent(key(steady), unseen -> steady);
            int last = spans.size() - 1;
            spans.add(new Span(
                    new Interval(
                            last >= 0 && spans.get(last).equation.equals(shared)
                                    ? spans.remove(last).span.lower()
                                    : from,
                            end),
                    shared));
            from = end;
            if (spans.size() > MOST + 1) {
                throw tooMany(equation);
            }
        }
        return spans;
    }

    /** The times at which a piecewise constant formula of t changes its value. */
    private static DoubleStream changes(Equation equation, Formula part, Interval whole) {
        int most = Math.min(
                MOST_TURNS,
                2 * MOST + part.tables().mapToInt(table -> table.rows().size()).sum());
        double[] turns = Breakpoints.all(part, whole, most).orElseThrow(() -> tooMany(equation));
        IntToDoubleFunction before = i ->
                part.at(new Interval(i == 0 ? 0 : turns[i - 1], i == turns.length ? whole.upper() : turns[i]).middle());
        return IntStream.range(0, turns.length)
                .filter(i -> Double.compare(before.applyAsDouble(i), before.applyAsDouble(i + 1)) != 0)
                .mapToDouble(i -> turns[i]);
    }

    /** A text that is the same for two snapshots of one model only if they are equal. */
    private static String key(Equation snapshot) {
        return snapshot.formulas().map(Formula::canonical).collect(Collectors.joining(";"))
                + snapshot.interfaces().stream()
                        .map(boundary -> boundary.skewness() + " " + boundary.permeability())
                        .collect(Collectors.joining(";"))
                + Side.BOTH.stream()
                        .map(snapshot::wall)
                        .map(wall -> wall.at() + " " + wall.rate())
                        .collect(Collectors.joining(";"));
    }

    private static InvalidInputException tooMany(Equation equation) {
        return equation.refusal(
                "horizon",
                "before it the formulas have more than " + JUMP_LIMIT + "; "
                        + ModelAdvice.changingTheLaw("a shorter horizon, longer steps or a linear table"));
    }
}
