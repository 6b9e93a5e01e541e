package io.skewsim.internal.verify.solver;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Interval;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** Solves the forward equation of one model, at increasing times up to its horizon. */
public final class Solver {
    /** In steps of one element, for each level: some half a minute. */
    private static final double WORK = 1e7;

    /** Further work for each time asked for, which takes a stage of its own. */
    private static final double WORK_FOR_A_TIME = 4e3;

    private final Equation equation;
    private final double[] times;
    private final double work;
    private final Map<Level, Terrain> terrains = new HashMap<>();

    public Solver(Equation equation, double[] times) {
        this(equation, times, WORK + WORK_FOR_A_TIME * times.length);
    }

    /** A law that needs more work than this gets an error of 1. */
    public Solver(Equation equation, double[] times, double work) {
        this.equation = equation;
        this.times = times.clone();
        this.work = work;
    }

    /** Good for probabilities. */
    public Solution solve() {
        return solve(List.of());
    }

    /** Reaches further into the tails until the means of these functions have settled, or no level is left. */
    public Solution solve(List<DoubleUnaryOperator> functions) {
        Mass start = new Mass.Initial(equation.start());
        Solution solution = firstTwoLevels(start, 1, 0, times).withDeaths();
        double horizon = times[times.length - 1];
        for (Level level : Level.ALL.subList(2, Level.ALL.size())) {
            Solution last = solution;
            if (last.error() > Solution.TOLERANCE
                    || functions.stream().allMatch(f -> last.hasSettled(horizon, f))
                    || !canReach(level)) {
                break;
            }
            Solution wider =
                    Solution.of(evolve(level, start, 0, times), last.finer(), 1).withDeaths();
            if (wider.error() > Solution.TOLERANCE || functions.stream().anyMatch(f -> wider.overflows(horizon, f))) {
                break;
            }
            solution = wider;
        }
        return solution;
    }

    /** The law at a later time of the paths that were alive within a span. Its mass is theirs, and its error leaves out where they die. */
    public Solution after(Law earlier, Interval span, double time) {
        return firstTwoLevels(
                new Mass.Part(earlier.live, span), earlier.alive(span), earlier.time(), new double[] {time});
    }

    private Solution firstTwoLevels(Mass start, double mass, double from, double[] targets) {
        Solution.Laws coarse = evolve(Level.ALL.get(0), start, from, targets);
        return Solution.of(coarse.resolved() ? evolve(Level.ALL.get(1), start, from, targets) : coarse, coarse, mass);
    }

    /** A range that is wider than any sampler needs may be refused; the error then says what is left out. */
    private boolean canReach(Level level) {
        try {
            terrain(level);
            return true;
        } catch (InvalidInputException e) {
            return false;
        }
    }

    private Terrain terrain(Level level) {
        return terrains.computeIfAbsent(level, unseen -> new Terrain(Mesh.of(equation, times[0], level.cut())));
    }

    private Solution.Laws evolve(Level level, Mass start, double from, double[] targets) {
        Evolution evolution = new Evolution(equation, terrain(level), level, start, from, work);
        List<Law> laws = Arrays.stream(targets).mapToObj(evolution::advanceTo).toList();
        return new Solution.Laws(laws, evolution.isResolved());
    }
}
