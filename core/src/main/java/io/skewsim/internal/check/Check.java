package io.skewsim.internal.check;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.internal.formula.Timeline;
import io.skewsim.internal.model.file.RunSettings;
import io.skewsim.internal.numeric.EvenIndices;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.solver.ForwardSolver;
import io.skewsim.internal.solver.Solution;
import io.skewsim.internal.summary.Summary;
import io.skewsim.internal.summary.TransitionCounts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Tests a run against the solution of the forward equation, and combines the tests by Bonferroni's bound. They are made
 * by {@link PositionFit}, {@link MomentFit}, {@link ExitTimeFit}, {@link TransitionFit} and {@link ExtremesFit}, and
 * described in docs/checking.md.
 */
public final class Check {
    /** A check of an exact run fails with at most this probability. */
    public static final double LEVEL = 1e-4;

    public static final int MOST_TIMES = 12;

    /**
     * The solver can judge n draws if its error in a probability is under this over √n: a tenth of 0.5/√n, the largest
     * standard error of a proportion.
     */
    private static final double LARGEST_ERROR = 0.05;

    /** A sample of at least this many that shows under a quarter of the true variance has missed a tail. */
    private static final int LARGE_SAMPLE = 1000;

    /** The result of the whole check. */
    public enum Verdict {
        PASSED,
        FAILED,
        /** The solver's error is too large to judge by. */
        INCONCLUSIVE;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A test has no p-value if there are too few draws for it to be valid. */
    public record Test(String name, double time, OptionalDouble p) {}

    private final Summary summary;
    private final Solution solution;
    private final List<Integer> times;
    private final List<Test> tests = new ArrayList<>();
    private final List<String> cautions = new ArrayList<>();
    private double solverError;

    public Check(Summary summary) {
        this(summary, times -> new ForwardSolver(summary.equation(), times));
    }

    /** For a run of this plan, whose compiled start and range the solver need not compile again. */
    public Check(Summary summary, SamplingPlan plan) {
        this(summary, times -> {
            ForwardSolver solver = new ForwardSolver(summary.equation(), times);
            RunSettings settings = plan.request().settings();
            // A discretised scheme has a wider range than the solver's.
            return settings.isDiscretised() ? solver : solver.reusing(plan.domain(), settings.timesAfterTheStart()[0]);
        });
    }

    /** With a solver that is made for the times that the check needs. */
    public Check(Summary summary, Function<double[], ForwardSolver> solverAt) {
        this.summary = summary;
        times = EvenIndices.of(summary.times().size(), MOST_TIMES).stream()
                .filter(time -> summary.times().get(time) > 0)
                .toList();
        List<Integer> jointTimes = TransitionCounts.times(summary.times().size());
        ExitTimeFit exits = new ExitTimeFit(summary);
        ForwardSolver solver = solverAt.apply(DoubleStream.concat(
                        Stream.concat(times.stream(), jointTimes.stream()).mapToDouble(summary.times()::get),
                        exits.times())
                .filter(time -> time > 0)
                .distinct()
                .sorted()
                .toArray());
        solution = solver.solve();
        solverError = solution.error();
        MomentFit moments = new MomentFit(summary, solution);
        for (int index : times) {
            tests.addAll(new PositionFit(summary, index, solution).tests());
            tests.addAll(moments.testsAt(index));
            warnOfAMissedTail(index);
        }
        if (summary.equation().canEnd()) {
            tests.add(new Test("exit times", summary.equation().horizon(), exits.p(solution)));
        }
        testJointLaw(jointTimes, solver);
        if (summary.observables().recording().extremes() && canJudge()) {
            ExtremesFit extremes = new ExtremesFit(summary, solver);
            tests.addAll(extremes.tests());
            solverError = Math.max(solverError, extremes.solverError());
        }
        cautions.addAll(moments.cautions());
    }

    private void testJointLaw(List<Integer> jointTimes, ForwardSolver solver) {
        if (!summary.hasTransitions()) {
            cautions.add(
                    "the joint law across times was not tested, since the release that drew this run did not count it");
            return;
        }
        for (int pair = summary.times().get(0) > 0 ? 0 : 1; pair + 1 < jointTimes.size() && canJudge(); pair++) {
            TransitionFit joint = TransitionFit.test(summary, pair, solver, solution);
            solverError = Math.max(solverError, joint.solverError());
            tests.add(new Test(
                    "joint law with time "
                            + show(summary.equation().timeline().readings().get(jointTimes.get(pair))),
                    summary.times().get(jointTimes.get(pair + 1)),
                    joint.p()));
        }
    }

    /** Draws that are all equal get no warning here, since the solver's variance is then mostly its rounding. */
    private void warnOfAMissedTail(int index) {
        double time = summary.times().get(index);
        double shown = summary.moments(index).variance();
        double solved = solution.at(time).centralMoment(2);
        if (summary.draws() >= LARGE_SAMPLE && canJudge() && shown > 0 && shown < solved / 4) {
            cautions.add("at time " + show(summary.equation().timeline().readingAfter(time))
                    + " the draws show a variance of " + show(shown, 2)
                    + " and the solver at least " + show(solved, 2)
                    + ": they have missed a heavy tail, so their mean and its standard error may be far off");
        }
    }

    public Solution solution() {
        return solution;
    }

    /** The indices of the times that were tested. */
    public List<Integer> times() {
        return times;
    }

    /** The solver's largest error in any probability that was tested. */
    public double solverError() {
        return solverError;
    }

    /** What a pass does not cover. */
    public List<String> cautions() {
        return List.copyOf(cautions);
    }

    /** The tests, with their times on the model's clock. */
    public List<Test> tests() {
        Timeline timeline = summary.equation().timeline();
        return tests.stream()
                .map(test -> new Test(test.name, timeline.readingAfter(test.time), test.p))
                .toList();
    }

    public Test worst() {
        return tests().stream()
                .min(Comparator.comparingDouble(test -> test.p.orElse(2)))
                .orElseThrow();
    }

    /** The p-value of all the tests together. */
    public double p() {
        return bonferroni(tests);
    }

    /** The smallest p-value times the number of tests that have one, of which there must be some. */
    public static double bonferroni(List<Test> tests) {
        double[] made = tests.stream().flatMapToDouble(test -> test.p.stream()).toArray();
        return Math.min(1, Arrays.stream(made).min().orElseThrow() * made.length);
    }

    private boolean canJudge() {
        return solverError <= LARGEST_ERROR / Math.sqrt((double) summary.draws());
    }

    public Verdict verdict() {
        if (!canJudge()) {
            return Verdict.INCONCLUSIVE;
        }
        return p() >= LEVEL ? Verdict.PASSED : Verdict.FAILED;
    }
}
