package io.skewsim.internal.solver;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.Domain;
import io.skewsim.internal.compile.start.StartLaw;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.model.StartShape;
import io.skewsim.internal.numeric.EvenIndices;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.solver.element.LiveMeasure;
import io.skewsim.internal.solver.element.PiecewiseDensity;
import io.skewsim.internal.solver.element.StartElementDensity;
import io.skewsim.internal.solver.measure.CumulativeTotals;
import io.skewsim.internal.solver.mesh.ElementMesher;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Solves ∂p/∂t = −∂J/∂x − killing·p for the density p of one model's live paths, at increasing times up to its
 * horizon. The flux J is drift·p − ∂(σ²p)/∂x / 2, or drift·p − a·∂p/∂x / 2 for a model in divergence form.
 *
 * <p>The problem is solved at two or more {@link Resolution}s, each by one {@link Evolution}, and the last two make
 * the {@link Solution}. See docs/methods/solver.md. A solver and its laws keep caches, so they serve one thread.
 */
public final class ForwardSolver {
    /** About the most elements that a law is kept on. */
    public static final int MOST_ELEMENTS = ElementMesher.MOST_ELEMENTS;

    /** The default limit on the work at each resolution, in time steps of one element: some half a minute. */
    private static final double WORK = 1e7;

    /** Further work for each time asked for, which takes a stage of its own. */
    private static final double WORK_FOR_A_TIME = 4e3;

    /**
     * With no horizon, each resolution takes several times the work of the last. So none follows one that has taken
     * this share of the limit.
     */
    private static final double LAST_RESOLUTION_WORK = 0.07;

    private static final int PROBES = 24;

    /**
     * The paths that a solution follows.
     *
     * @param measure where they are at the given time; a finer resolution may take in more of its tails
     * @param placesMatter whether the places at which they end must be resolved, and not only how many end
     */
    private record InitialCondition(
            Function<Resolution, LiveMeasure> measure, double mass, double time, boolean placesMatter) {}

    private final Equation equation;
    private final double[] times;
    private final double work;
    private final Function<Resolution, StartLaw> starts;
    private final Map<Resolution, StagePlanner> planners = new HashMap<>();

    public ForwardSolver(Equation equation, double[] times) {
        this(equation, times, WORK + WORK_FOR_A_TIME * times.length);
    }

    /** The work is counted as for {@link #WORK}. A law that needs more gets an error of 1. */
    public ForwardSolver(Equation equation, double[] times, double work) {
        this(equation, times, work, resolution -> StartLaw.of(equation, resolution.cut()));
    }

    private ForwardSolver(Equation equation, double[] times, double work, Function<Resolution, StartLaw> starts) {
        this.starts = starts;
        this.equation = equation;
        this.times = times.clone();
        this.work = work;
    }

    /**
     * A solver that does not compile again what its caller holds, and gives the same results.
     *
     * @param compiled must be {@code Domain.of(equation, firstTime)}. Its start always serves. Its meshes depend on the
     *     first time, so they serve only if that is this solver's too
     */
    public ForwardSolver reusing(Domain compiled, double firstTime) {
        ForwardSolver solver = new ForwardSolver(
                equation,
                times,
                work,
                resolution -> resolution.equals(Resolution.STANDARD) ? compiled.start() : starts.apply(resolution));
        if (firstTime == firstTime()) {
            solver.planners.put(Resolution.STANDARD, new StagePlanner(equation, compiled, Resolution.STANDARD));
        }
        return solver;
    }

    /** {@code Domain.of(equation, firstTime)}, for the first time after 0. It is compiled once, for this and for solving. */
    public Domain domain() {
        return planner(Resolution.STANDARD).domain;
    }

    private double firstTime() {
        return times[times[0] > 0 ? 0 : 1];
    }

    /** A point of the start, about which moments lose no digits. */
    public double origin() {
        return start(Resolution.COARSE).origin();
    }

    /** A solution whose range is wide enough for probabilities, though not for every mean. */
    public Solution solve() {
        return solve(List.of());
    }

    /** Widens the range until the means of these functions at the last time have settled, or the widest is reached. */
    public Solution solve(List<DoubleUnaryOperator> functions) {
        return settle(functions.stream()
                .<ToDoubleFunction<SolvedLaw>>map(function -> Payoff.of(function)::size)
                .toList());
    }

    /**
     * Widens the range until these sizes at the last time have settled, or the widest is reached. A size is a {@link
     * Payoff#size}, or a quantity that only builds up, such as the time alive.
     */
    public Solution settle(List<ToDoubleFunction<SolvedLaw>> sizes) {
        InitialCondition whole = new InitialCondition(this::initialMeasure, 1, 0, true);
        Solution solution = atTwoResolutions(whole, times).withErrorInPlaces();
        double horizon = times[times.length - 1];
        List<ToDoubleFunction<SolvedLaw>> followed = sizes;
        for (Resolution resolution : Resolution.WIDER) {
            Solution last = solution;
            if (last.error() > Solution.TOLERANCE
                    || followed.stream().allMatch(size -> last.hasSettled(horizon, size))
                    || (equation.isEndless() && last.finer().work() > LAST_RESOLUTION_WORK * work)
                    || !canReach(resolution)) {
                break;
            }
            Solution wider = last.widenedTo(evolve(resolution, whole, times));
            // A mean that diverges at two resolutions running is given up, so that its overflow holds up no other.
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

    /**
     * The stationary start is computed from the samplers' polynomials. If it is right, the model's formulas leave it
     * unchanged, so any change in its distribution function counts as error.
     */
    private double distanceFromTheStart(SolvedLaw law) {
        StartLaw start = start(Resolution.STANDARD);
        Interval support = start.support();
        LiveMeasure initial = new LiveMeasure.Initial(start);
        return EvenIndices.of(start.pieces().size(), PROBES).stream()
                .mapToDouble(piece -> start.pieces().get(piece).span().middle())
                .filter(x -> Math.min(x - support.lower(), support.upper() - x) > Exactness.TOLERANCE * Math.abs(x))
                .map(x -> Math.abs(law.aliveBelow(x) - initial.below(x)))
                .reduce(0, Math::max);
    }

    /** The law at a later time of the paths that were alive within a span. Its mass is theirs, and its error leaves out where they die. */
    public Solution after(SolvedLaw earlier, Interval span, double time) {
        LiveMeasure part = new LiveMeasure.Restriction(earlier.live, span);
        return atTwoResolutions(
                new InitialCondition(resolution -> part, earlier.alive(span), earlier.time(), false),
                new double[] {time});
    }

    /** A probability, and the solver's error in it. */
    public record Chance(double probability, double error) {}

    /** The chance that a path keeps within a span up to the last time. An absorbing wall is put on each finite end. */
    public Chance ofKeepingWithin(Interval span) {
        double[] last = {times[times.length - 1]};
        LiveMeasure finest = initialMeasure(Resolution.STANDARD);
        double inside = finest.below(span.upper()) - finest.below(span.lower());
        InitialCondition part = new InitialCondition(
                resolution -> new LiveMeasure.Restriction(initialMeasure(resolution), span), inside, 0, false);
        Solution stopped =
                new ForwardSolver(equation.within(span), last, work, this::start).atTwoResolutions(part, last);
        SolvedLaw law = stopped.at(last[0]);
        // A wall that moves may take a path that has kept within the span.
        double left = Side.BOTH.stream()
                .filter(side -> Double.isFinite(side.of(span)))
                .mapToDouble(side -> !equation.wall(side).moves()
                        ? law.absorbed(side)
                        : side == Side.LOWER ? law.cdf(span.lower()) : inside - law.cdf(span.upper(), Side.LOWER))
                .sum();
        return new Chance(inside - left, stopped.error());
    }

    private Solution atTwoResolutions(InitialCondition initial, double[] targets) {
        Solution.Laws coarse = evolve(Resolution.COARSE, initial, targets);
        return Solution.of(
                coarse.resolved() ? evolve(Resolution.STANDARD, initial, targets) : coarse, coarse, initial.mass);
    }

    /** A range that is wider than any sampler needs may be refused; the error then says what is left out. */
    private boolean canReach(Resolution resolution) {
        try {
            planner(resolution);
            return true;
        } catch (InvalidInputException e) {
            return false;
        }
    }

    private StagePlanner planner(Resolution resolution) {
        return planners.computeIfAbsent(
                resolution,
                unseen -> new StagePlanner(
                        equation,
                        Domain.of(equation, starts.apply(resolution), firstTime(), resolution.cut()),
                        resolution));
    }

    private LiveMeasure initialMeasure(Resolution resolution) {
        return new LiveMeasure.Initial(start(resolution));
    }

    private StartLaw start(Resolution resolution) {
        return planner(resolution).domain.start();
    }

    /** The law at time 0. A path that starts on an absorbing wall has ended already. */
    private SolvedLaw atTheStart(Resolution resolution) {
        StartLaw start = start(resolution);
        CumulativeTotals totals = new CumulativeTotals(equation.interfaces().size());
        Interval range = planner(resolution).domain.mesh().span();
        PiecewiseDensity live = StartElementDensity.asPiecewise(start, Exactness.TOLERANCE * range.width());
        for (Side side : Side.BOTH) {
            if (equation.wall(side).absorbs()
                    && start.support().equals(Interval.point(equation.wall(side).at()))) {
                totals.ended[Fate.absorbed(side).index()] = 1;
                live = PiecewiseDensity.empty(range);
            }
        }
        return new SolvedLaw(0, equation, origin(), live, totals);
    }

    private Solution.Laws evolve(Resolution resolution, InitialCondition initial, double[] targets) {
        Evolution evolution = new Evolution(
                planner(resolution),
                origin(),
                initial.measure.apply(resolution),
                initial.time,
                work,
                initial.placesMatter);
        List<SolvedLaw> laws = Arrays.stream(targets)
                .mapToObj(time -> time == 0
                        ? atTheStart(resolution)
                        : Double.isFinite(time)
                                ? evolution.advanceTo(time)
                                : evolution.advanceToTheEnd(
                                        planner(resolution).domain.duration()))
                .toList();
        return new Solution.Laws(laws, evolution.isResolved(), resolution, work - evolution.workLeft());
    }
}
