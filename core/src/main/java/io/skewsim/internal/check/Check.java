package io.skewsim.internal.check;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.internal.check.GoodnessOfFit.Significance;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.Timeline;
import io.skewsim.internal.formula.parse.Spelling;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.EvenIndices;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.solver.ForwardSolver;
import io.skewsim.internal.solver.Solution;
import io.skewsim.internal.solver.SolvedLaw;
import io.skewsim.internal.solver.measure.Payoff;
import io.skewsim.internal.summary.Observables;
import io.skewsim.internal.summary.Summary;
import io.skewsim.internal.summary.Summary.Bin;
import io.skewsim.internal.summary.Summary.Estimate;
import io.skewsim.internal.summary.TransitionCounts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Holds a run against the forward equation. Its tests are combined by Bonferroni's bound. */
public final class Check {
    public static final double LEVEL = 1e-4;

    public static final int MOST_TIMES = 12;

    private static final int MOST_EXPECTATIONS = 24;
    /** A mean of n terms is taken as normal when its own skewness, that of a term over √n, is below this. */
    private static final double MOST_SKEWNESS = 0.03;

    /** The solver can judge if its error in a probability is under this over √n, a tenth of the sampling noise. */
    private static final double LARGEST_ERROR = 0.05;

    /** A sample of at least this many that shows under a quarter of the true variance has missed a tail. */
    private static final int LARGE_SAMPLE = 1000;

    /** Squares that vary by less than this share, as when paths end evenly at two walls, show only the solver's error. */
    private static final double LEAST_VARIATION = 1e-4;

    /** A term has a finite third moment, which its z-test needs, if its {@link Solution#tailExponent} is above this. */
    private static final double LEAST_TAIL_EXPONENT = 2.0 / 3;

    /** The outcome. */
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
    /** The means that were not tested because of their tails. */
    private final List<String> heavy = new ArrayList<>();

    private double solverError;

    /** The indices of the expectations that the solver can give. */
    private final List<Integer> covered;

    public Check(Summary summary) {
        this(summary, times -> new ForwardSolver(summary.equation(), times));
    }

    /** With a solver that is made for the times that the check needs. */
    public Check(Summary summary, Function<double[], ForwardSolver> solverAt) {
        this.summary = summary;
        List<Formula> formulas = summary.observables().formulas();
        covered = IntStream.range(0, formulas.size())
                .filter(i -> Payoff.covers(formulas.get(i), summary.equation()))
                .boxed()
                .toList();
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
        times.forEach(this::testAt);
        if (summary.equation().canEnd()) {
            tests.add(new Test("exit times", summary.equation().horizon(), exits.p(solution)));
        }
        testJointLaw(jointTimes, solver);
        if (summary.observables().recording().extremes() && canJudge()) {
            ExtremesFit range = new ExtremesFit(summary, solver);
            tests.addAll(range.tests());
            solverError = Math.max(solverError, range.solverError());
        }
        if (!heavy.isEmpty()) {
            cautions.add(
                    "the check could not test " + Spelling.listing(heavy) + " at time inf: rare paths weigh so"
                            + " much there that the true value may be infinite, or many standard errors from that of the draws");
        }
        Payoff.uncovered(summary.equation())
                .ifPresent(names -> cautions.add("the check could not test the expectations " + names
                        + ", which need more of a path than x, t and alive"));
        if (covered.size() > MOST_EXPECTATIONS) {
            cautions.add("the check tested no expectation after "
                    + Spelling.brief(summary.observables().names().get(covered.get(MOST_EXPECTATIONS - 1))));
        }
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

    /** In order of position, with the paths that have ended at the two ends. */
    public static List<Significance> outcomes(Summary summary, int time, List<Bin> bins, SolvedLaw law) {
        List<Significance> outcomes = outcomes(bins, law::aliveBelow);
        for (Fate exit : Fate.EXITS) {
            outcomes.add(
                    exit == Fate.ABSORBED_LOWER ? 0 : outcomes.size(),
                    new Significance(summary.ended(time, exit), law.ended(exit)));
        }
        return outcomes;
    }

    private static List<Significance> outcomes(List<Bin> bins, DoubleUnaryOperator massBelow) {
        List<Significance> outcomes = new ArrayList<>();
        double below = massBelow.applyAsDouble(bins.get(0).lower());
        for (Bin bin : bins) {
            double upTo = massBelow.applyAsDouble(bin.upper());
            outcomes.add(new Significance(bin.count(), upTo - below));
            below = upTo;
        }
        return outcomes;
    }

    /** By the largest gap, since the slices are too many for Pearson's test to be sharp. */
    private void testPlacesOfDeath(int index, SolvedLaw law) {
        List<Significance> outcomes = outcomes(summary.graves(index), law::deadBelow);
        List<Fate> scattered =
                Fate.EXITS.stream().filter(summary.equation()::scatters).toList();
        outcomes.add(new Significance(
                summary.draws()
                        - scattered.stream()
                                .mapToLong(exit -> summary.ended(index, exit))
                                .sum(),
                1 - scattered.stream().mapToDouble(law::ended).sum()));
        tests.add(new Test(
                summary.equation().hasMovingWall() ? "places of exit" : "places of death",
                law.time(),
                OptionalDouble.of(GoodnessOfFit.gapProbability(
                        GoodnessOfFit.largestGap(outcomes), summary.draws(), solution.error()))));
    }

    private void testAt(int index) {
        double time = summary.times().get(index);
        SolvedLaw law = solution.at(time);
        long n = summary.draws();
        tests.add(new Test(
                "histogram",
                time,
                GoodnessOfFit.chiSquared(outcomes(summary, index, summary.histogram(index), law), solution.error())));
        double gap = GoodnessOfFit.largestGap(outcomes(summary, index, summary.slices(index), law));
        tests.add(new Test(
                "distribution function",
                time,
                OptionalDouble.of(GoodnessOfFit.gapProbability(gap, n, solution.error()))));
        if (summary.equation().scatters()) {
            testPlacesOfDeath(index, law);
        }
        double mean = law.mean();
        double variance = law.centralMoment(2);
        Summary.Moments moments = summary.moments(index);
        if (n >= LARGE_SAMPLE && canJudge() && hasMissedATail(moments, variance)) {
            cautions.add("at time " + show(summary.equation().timeline().readingAfter(time))
                    + " the draws show a variance of " + show(moments.variance(), 2)
                    + " and the solver at least " + show(variance, 2)
                    + ": they have missed a heavy tail, so their mean and its standard error may be far off");
        }
        testMean("mean", time, moments.mean(), SolvedLaw::mean, Payoff.of(x -> x - mean), 1024 * Math.ulp(mean));
        testMean(
                "variance",
                time,
                meanSquare(moments, (double) n, mean),
                other -> other.centralMoment(2),
                Payoff.of(x -> (x - mean) * (x - mean) - variance),
                LEAST_VARIATION * variance);
        summary.liveMoments(index).ifPresent(live -> testLiveMoments(live, (double) summary.alive(index), law));
        List<Estimate> estimates = summary.estimates(index);
        covered.stream().limit(MOST_EXPECTATIONS).forEach(i -> testExpectation(i, estimates.get(i), law));
        int firstLocalTime = summary.observables().formulas().size();
        for (int boundary : EvenIndices.of(summary.observables().recording().recordedInterfaces(), MOST_TIMES)) {
            Estimate localTime = estimates.get(firstLocalTime + boundary);
            testEstimate(localTime, localTime.value(), time, other -> other.localTime(boundary));
        }
        estimates.stream()
                .filter(estimate -> estimate.name().equals(Observables.TIME_ALIVE))
                .filter(alive -> !hasAHeavyTail(alive.name(), time, SolvedLaw::timeAlive))
                .forEach(alive ->
                        testEstimate(alive, Math.min(alive.value(), time - alive.value()), time, SolvedLaw::timeAlive));
    }

    /** About the solver's mean, so that it is the mean of a term even where the sample's variance is not normal. */
    private static double meanSquare(Summary.Moments moments, double n, double mean) {
        return moments.variance() * (n - 1) / n + Math.pow(moments.mean() - mean, 2);
    }

    /** Given their number, the live paths are independent draws of the law given survival. */
    private void testLiveMoments(Summary.Moments live, double n, SolvedLaw law) {
        double mean = law.liveMean();
        double variance = law.liveVariance();
        testLiveMean("live mean", law, n, live.mean(), SolvedLaw::liveMean, x -> x - mean);
        testLiveMean(
                "live variance",
                law,
                n,
                meanSquare(live, n, mean),
                SolvedLaw::liveVariance,
                x -> (x - mean) * (x - mean) - variance);
    }

    private void testLiveMean(
            String name,
            SolvedLaw law,
            double n,
            double observed,
            ToDoubleFunction<SolvedLaw> quantity,
            DoubleUnaryOperator term) {
        OptionalDouble error =
                standardError(outer -> law.liveExpectation(term.andThen(outer)), n, 1024 * Math.ulp(observed));
        tests.add(new Test(
                name,
                law.time(),
                error.isPresent() ? normal(observed, error.getAsDouble(), law.time(), quantity) : error));
    }

    /**
     * Of the mean of n centred terms; empty if that is too skewed to be normal, or if a term varies by less than {@code rounding}.
     *
     * @param meanOf the solver's mean of a function of the term
     */
    private static OptionalDouble standardError(
            ToDoubleFunction<DoubleUnaryOperator> meanOf, double n, double rounding) {
        double deviation = Math.sqrt(meanOf.applyAsDouble(value -> value * value));
        double skewness = meanOf.applyAsDouble(value -> Math.pow(Math.abs(value) / deviation, 3)) / Math.sqrt(n);
        return skewness < MOST_SKEWNESS && deviation > rounding
                ? OptionalDouble.of(deviation / Math.sqrt(n))
                : OptionalDouble.empty();
    }

    /** With no horizon. Such a mean is named in a caution, and not tested. */
    private boolean hasAHeavyTail(String name, double time, ToDoubleFunction<SolvedLaw> size) {
        boolean isHeavy = Double.isInfinite(time)
                && (solution.isCutOff(time, size) || solution.tailExponent(time, size) < LEAST_TAIL_EXPONENT);
        if (isHeavy) {
            heavy.add(name);
        }
        return isHeavy;
    }

    private void testExpectation(int index, Estimate estimate, SolvedLaw law) {
        if (Double.isNaN(estimate.value())) {
            return;
        }
        Payoff payoff = Payoff.of(summary.observables().formulas().get(index), summary.equation(), law.time());
        double mean = law.expectation(payoff);
        testMean(
                estimate.name(),
                law.time(),
                estimate.value(),
                other -> other.expectation(payoff),
                payoff.andThen(value -> value - mean),
                LEAST_VARIATION * Math.abs(mean));
    }

    /** Draws that are all equal have their own bound, and the solver's variance is then mostly its rounding. */
    private static boolean hasMissedATail(Summary.Moments moments, double variance) {
        return moments.variance() > 0 && moments.variance() < variance / 4;
    }

    /** The mean of a centred term, with the term's variance and skewness taken from the solver. A term that varies by
     * less than {@code rounding} is not tested. */
    private void testMean(
            String name,
            double time,
            double observed,
            ToDoubleFunction<SolvedLaw> quantity,
            Payoff term,
            double rounding) {
        if (hasAHeavyTail(name, time, term::size)) {
            return;
        }
        SolvedLaw law = solution.at(time);
        double n = (double) summary.draws();
        OptionalDouble error = standardError(outer -> law.expectation(term.andThen(outer)), n, rounding);
        // With nearly every path at one wall, the term's moments are only the solver's rounding.
        boolean spreadOut = Side.BOTH.stream().allMatch(side -> n * (1 - law.atom(side)) > 1);
        boolean valid = spreadOut && error.isPresent() && Double.isFinite(observed);
        tests.add(new Test(
                name, time, valid ? normal(observed, error.getAsDouble(), time, quantity) : OptionalDouble.empty()));
    }

    /** A term that is mostly 0 makes a skewed mean, until that mean is many standard errors from 0. */
    private void testEstimate(
            Estimate estimate, double distanceFromBound, double time, ToDoubleFunction<SolvedLaw> quantity) {
        boolean valid = estimate.error() > 0 && estimate.error() < MOST_SKEWNESS / 4 * distanceFromBound;
        tests.add(new Test(
                estimate.name(),
                time,
                valid ? normal(estimate.value(), estimate.error(), time, quantity) : OptionalDouble.empty()));
    }

    private OptionalDouble normal(
            double observed, double standardError, double time, ToDoubleFunction<SolvedLaw> quantity) {
        double expected = quantity.applyAsDouble(solution.at(time));
        double allowance = solution.changeOf(time, quantity) + 2 * Math.ulp(expected);
        return OptionalDouble.of(GoodnessOfFit.normal(observed - expected, standardError, allowance));
    }

    public Solution solution() {
        return solution;
    }

    /** The indices of the times that were tested. */
    public List<Integer> times() {
        return times;
    }

    /** The largest in any probability that was tested. */
    public double solverError() {
        return solverError;
    }

    /** What a pass does not cover. */
    public List<String> cautions() {
        return List.copyOf(cautions);
    }

    /** With their times on the model's clock. */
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

    /** For all its tests together. */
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
