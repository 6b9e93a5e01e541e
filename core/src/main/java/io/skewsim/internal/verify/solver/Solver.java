package io.skewsim.internal.verify.solver;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.Domain;
import io.skewsim.internal.compile.start.StartLaw;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.model.StartShape;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.numeric.Spread;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Solves the forward equation of one model, at increasing times up to its horizon. */
public final class Solver {
    /** Beyond this many elements, they are left too long, which shows in the error. */
    public static final int MOST_ELEMENTS = 6000;
    /** In steps of one element, for each level: some half a minute. */
    private static final double WORK = 1e7;

    /** Further work for each time asked for, which takes a stage of its own. */
    private static final double WORK_FOR_A_TIME = 4e3;

    /** With no horizon each level takes several times the work of the last, so none follows one that took this share of the limit. */
    private static final double LAST_LEVEL_WORK = 0.07;

    private static final int PROBES = 24;

    private final Equation equation;
    private final double[] times;
    private final double work;
    private final Map<Level, Course> courses = new HashMap<>();
    /** Each level takes in more of its tails too. */
    private final Function<Level, StartLaw> starts;

    public Solver(Equation equation, double[] times) {
        this(equation, times, WORK + WORK_FOR_A_TIME * times.length);
    }

    /** A law that needs more work than this gets an error of 1. */
    public Solver(Equation equation, double[] times, double work) {
        this(equation, times, work, level -> StartLaw.of(equation, level.cut()));
    }

    private Solver(Equation equation, double[] times, double work, Function<Level, StartLaw> starts) {
        this.starts = starts;
        this.equation = equation;
        this.times = times.clone();
        this.work = work;
    }

    /** The point about which moments are summed. */
    public double origin() {
        return start(Level.ALL.get(0)).origin();
    }

    /** Good for probabilities. */
    public Solution solve() {
        return solve(List.of());
    }

    /** Reaches further into the tails until the means of these functions have settled, or no level is left. */
    public Solution solve(List<DoubleUnaryOperator> functions) {
        return settle(functions.stream()
                .<ToDoubleFunction<Law>>map(function -> Payoff.of(function)::size)
                .toList());
    }

    /** Likewise for sizes at the last time: each a {@link Payoff#size}, or a quantity that only builds up. */
    public Solution settle(List<ToDoubleFunction<Law>> sizes) {
        Function<Level, Mass> start = level -> new Mass.Initial(start(level));
        Solution solution = firstTwoLevels(start, 1, 0, times).withDeaths();
        double horizon = times[times.length - 1];
        List<ToDoubleFunction<Law>> followed = sizes;
        for (Level level : Level.ALL.subList(2, Level.ALL.size())) {
            Solution last = solution;
            if (last.error() > Solution.TOLERANCE
                    || followed.stream().allMatch(size -> last.hasSettled(horizon, size))
                    || (equation.isEndless() && last.finer().work() > LAST_LEVEL_WORK * work)
                    || !canReach(level)) {
                break;
            }
            Solution wider = last.widenedTo(evolve(level, start, 0, times));
            // A mean that diverges at two levels running is given up, so that its overflow holds up no other.
            followed = followed.stream()
                    .filter(size -> last.tailExponent(horizon, size) > 0
                            || (wider.tailExponent(horizon, size) > 0 && !wider.overflows(horizon, size)))
                    .toList();
            if (wider.error() > Solution.TOLERANCE
                    || followed.stream().anyMatch(size -> wider.overflows(horizon, size))) {
                break;
            }
            solution = wider;
        }
        return equation.startShape() instanceof StartShape.Stationary && !equation.variesInTime()
                ? solution.withError(distanceFromTheStart(solution.at(horizon)))
                : solution;
    }

    /** The stationary start comes from the compiled cells, so the formulas must be seen to keep it. */
    private double distanceFromTheStart(Law law) {
        StartLaw start = start(Level.ALL.get(1));
        Interval support = start.support();
        Mass.Initial mass = new Mass.Initial(start);
        return Spread.of(start.pieces().size(), PROBES).stream()
                .mapToDouble(piece -> start.pieces().get(piece).span().middle())
                .filter(x -> Math.min(x - support.lower(), support.upper() - x) > Exactness.TOLERANCE * Math.abs(x))
                .map(x -> Math.abs(law.aliveBelow(x) - mass.below(x)))
                .reduce(0, Math::max);
    }

    /** The law at a later time of the paths that were alive within a span. Its mass is theirs, and its error leaves out where they die. */
    public Solution after(Law earlier, Interval span, double time) {
        return firstTwoLevels(
                level -> new Mass.Part(earlier.live, span), earlier.alive(span), earlier.time(), new double[] {time});
    }

    /** A probability, with the solver's error in it. */
    public record Chance(double probability, double error) {}

    /** That a path keeps within a span up to the last time, by absorbing walls on those of its ends that are finite. */
    public Chance ofKeepingWithin(Interval span) {
        double[] last = {times[times.length - 1]};
        Mass.Initial finest = new Mass.Initial(start(Level.ALL.get(1)));
        double inside = finest.below(span.upper()) - finest.below(span.lower());
        Solution stopped = new Solver(equation.within(span), last, work, this::start)
                .firstTwoLevels(level -> new Mass.Part(new Mass.Initial(start(level)), span), inside, 0, last);
        Law law = stopped.at(last[0]);
        // A wall that moves may take a path that has kept within the span.
        double left = Side.BOTH.stream()
                .filter(side -> Double.isFinite(side.of(span)))
                .mapToDouble(side -> !equation.wall(side).moves()
                        ? law.absorbed(side)
                        : side == Side.LOWER ? law.cdf(span.lower()) : inside - law.cdf(span.upper(), Side.LOWER))
                .sum();
        return new Chance(inside - left, stopped.error());
    }

    private Solution firstTwoLevels(Function<Level, Mass> start, double mass, double from, double[] targets) {
        Solution.Laws coarse = evolve(Level.ALL.get(0), start, from, targets);
        return Solution.of(coarse.resolved() ? evolve(Level.ALL.get(1), start, from, targets) : coarse, coarse, mass);
    }

    /** A range that is wider than any sampler needs may be refused; the error then says what is left out. */
    private boolean canReach(Level level) {
        try {
            course(level);
            return true;
        } catch (InvalidInputException e) {
            return false;
        }
    }

    private Course course(Level level) {
        return courses.computeIfAbsent(
                level,
                unseen -> new Course(
                        equation,
                        Domain.of(equation, starts.apply(level), times[times[0] > 0 ? 0 : 1], level.cut()),
                        level));
    }

    private StartLaw start(Level level) {
        return course(level).domain.start();
    }

    /** A point on a wall that absorbs has ended already. */
    private Law atTheStart(Level level) {
        StartLaw start = start(level);
        Totals totals = new Totals(equation.interfaces().size());
        Interval range = course(level).domain.mesh().span();
        Spectrum live = StartProfile.spectrum(start, Exactness.TOLERANCE * range.width());
        for (Side side : Side.BOTH) {
            if (equation.wall(side).absorbs()
                    && start.support().equals(Interval.point(equation.wall(side).at()))) {
                totals.ended[Fate.absorbed(side).index()] = 1;
                live = Spectrum.empty(range);
            }
        }
        return new Law(0, equation, origin(), live, totals);
    }

    private Solution.Laws evolve(Level level, Function<Level, Mass> start, double from, double[] targets) {
        Mass first = start.apply(level);
        // Only the law of the whole start is asked where its paths have ended.
        Evolution evolution = new Evolution(course(level), origin(), first, from, work, first instanceof Mass.Initial);
        List<Law> laws = Arrays.stream(targets)
                .mapToObj(time -> time == 0
                        ? atTheStart(level)
                        : Double.isFinite(time)
                                ? evolution.advanceTo(time)
                                : evolution.advanceToTheEnd(course(level).domain.duration()))
                .toList();
        return new Solution.Laws(laws, evolution.isResolved(), level, work - evolution.workLeft());
    }
}
