package io.skewsim.internal.check;

import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.parse.Spelling;
import io.skewsim.internal.numeric.EvenIndices;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.solver.Payoff;
import io.skewsim.internal.solver.Solution;
import io.skewsim.internal.solver.SolvedLaw;
import io.skewsim.internal.summary.Observables;
import io.skewsim.internal.summary.Summary;
import io.skewsim.internal.summary.Summary.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The z-tests of a run's means: moments, expectations, local times and the time alive. Each is the mean of independent
 * terms, one for each path. A test has a p-value only if there are enough terms for that mean to be close to normal.
 */
final class MomentFit {
    private static final int MOST_EXPECTATIONS = 24;
    private static final int MOST_LOCAL_TIMES = 12;

    /** A mean of n terms is taken as normal if E|term|³/(σ³√n), the ratio in the Berry-Esseen bound, is below this. */
    private static final double MOST_SKEWNESS = 0.03;

    /**
     * A term whose standard deviation is under this share of its mean is taken as constant, since the solver's error
     * would make up its moments. So it is with (X − mean)² when paths end evenly at two walls.
     */
    private static final double LEAST_VARIATION = 1e-4;

    /** A term has a finite third moment, which its z-test needs, if its {@link Solution#tailExponent} is above this. */
    private static final double LEAST_TAIL_EXPONENT = 2.0 / 3;

    private final Summary summary;
    private final Solution solution;

    /** The indices of the expectations that the solver can give. */
    private final List<Integer> covered;

    /** The names of the means that were not tested because of their tails. */
    private final List<String> heavy = new ArrayList<>();

    MomentFit(Summary summary, Solution solution) {
        this.summary = summary;
        this.solution = solution;
        List<Formula> formulas = summary.observables().formulas();
        covered = IntStream.range(0, formulas.size())
                .filter(i -> Payoff.covers(formulas.get(i), summary.equation()))
                .boxed()
                .toList();
    }

    /** The tests at the run's time of this index. One that no number of draws would make possible is left out. */
    List<Check.Test> testsAt(int index) {
        double time = summary.times().get(index);
        SolvedLaw law = solution.at(time);
        List<Estimate> estimates = summary.estimates(index);
        List<Check.Test> tests = new ArrayList<>();
        boolean allAtOneWall = Double.isInfinite(time)
                && summary.equation().exits().size() == 1
                && !summary.equation().scatters();
        if (!allAtOneWall) {
            tests.addAll(ofMoments(summary.moments(index), law));
            summary.liveMoments(index)
                    .ifPresent(live -> tests.addAll(ofLiveMoments(live, (double) summary.alive(index), law)));
            covered.stream()
                    .limit(MOST_EXPECTATIONS)
                    .forEach(i -> ofExpectation(i, estimates.get(i), law).ifPresent(tests::add));
        }
        int firstLocalTime = summary.observables().formulas().size();
        for (int interfaceIndex :
                EvenIndices.of(summary.observables().recording().recordedInterfaces(), MOST_LOCAL_TIMES)) {
            Estimate localTime = estimates.get(firstLocalTime + interfaceIndex);
            tests.add(ofEstimate(localTime, localTime.value(), time, other -> other.localTime(interfaceIndex)));
        }
        for (Estimate alive : estimates) {
            if (alive.name().equals(Observables.TIME_ALIVE)
                    && !skipsHeavyTail(alive.name(), time, SolvedLaw::timeAlive)) {
                tests.add(ofEstimate(alive, Math.min(alive.value(), time - alive.value()), time, SolvedLaw::timeAlive));
            }
        }
        return tests;
    }

    /** Says which means were not tested, at the times so far. */
    List<String> cautions() {
        List<String> cautions = new ArrayList<>();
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
        return cautions;
    }

    private List<Check.Test> ofMoments(Summary.Moments moments, SolvedLaw law) {
        double mean = law.mean();
        double variance = law.centralMoment(2);
        return Stream.of(
                        ofMean(
                                "mean",
                                law,
                                moments.mean(),
                                SolvedLaw::mean,
                                Payoff.of(x -> x - mean),
                                1024 * Math.ulp(mean)),
                        ofMean(
                                "variance",
                                law,
                                meanSquare(moments, (double) summary.draws(), mean),
                                other -> other.centralMoment(2),
                                Payoff.of(x -> (x - mean) * (x - mean) - variance),
                                LEAST_VARIATION * variance))
                .flatMap(Optional::stream)
                .toList();
    }

    /** The mean of (X − mean)² over the draws. With the solver's mean, unlike the sample's, its terms are independent. */
    private static double meanSquare(Summary.Moments moments, double n, double mean) {
        return moments.variance() * (n - 1) / n + Math.pow(moments.mean() - mean, 2);
    }

    /** Given their number n, the live paths are independent draws from the law of X given survival. */
    private List<Check.Test> ofLiveMoments(Summary.Moments live, double n, SolvedLaw law) {
        double mean = law.liveMean();
        double variance = law.liveVariance();
        return List.of(
                ofLiveMean("live mean", law, n, live.mean(), SolvedLaw::liveMean, x -> x - mean),
                ofLiveMean(
                        "live variance",
                        law,
                        n,
                        meanSquare(live, n, mean),
                        SolvedLaw::liveVariance,
                        x -> (x - mean) * (x - mean) - variance));
    }

    private Check.Test ofLiveMean(
            String name,
            SolvedLaw law,
            double n,
            double observed,
            ToDoubleFunction<SolvedLaw> quantity,
            DoubleUnaryOperator term) {
        Spread spread = Spread.of(outer -> law.liveExpectation(term.andThen(outer)));
        boolean valid = spread.deviation > 1024 * Math.ulp(observed) && spread.hasANormalMean(n);
        return new Check.Test(
                name,
                law.time(),
                valid ? zTest(observed, spread.standardError(n), law.time(), quantity) : OptionalDouble.empty());
    }

    private Optional<Check.Test> ofExpectation(int index, Estimate estimate, SolvedLaw law) {
        if (Double.isNaN(estimate.value())) {
            return Optional.empty();
        }
        Payoff payoff = Payoff.of(summary.observables().formulas().get(index), summary.equation(), law.time());
        double mean = law.expectation(payoff);
        return ofMean(
                estimate.name(),
                law,
                estimate.value(),
                other -> other.expectation(payoff),
                payoff.andThen(value -> value - mean),
                LEAST_VARIATION * Math.abs(mean));
    }

    /**
     * A test over all paths, with the standard error taken from the solver.
     *
     * @param term what is averaged, less its mean
     * @param rounding a term whose standard deviation is no more than this is constant, and has no test
     */
    private Optional<Check.Test> ofMean(
            String name,
            SolvedLaw law,
            double observed,
            ToDoubleFunction<SolvedLaw> quantity,
            Payoff term,
            double rounding) {
        if (skipsHeavyTail(name, law.time(), term::size)) {
            return Optional.empty();
        }
        Spread spread = Spread.of(outer -> law.expectation(term.andThen(outer)));
        if (spread.deviation <= rounding) {
            return Optional.empty();
        }
        double n = (double) summary.draws();
        // With nearly every path at one wall, the term's moments are only the solver's rounding.
        boolean spreadOut = Side.BOTH.stream().allMatch(side -> n * (1 - law.atom(side)) > 1);
        boolean valid = spreadOut && spread.hasANormalMean(n) && Double.isFinite(observed);
        return Optional.of(new Check.Test(
                name,
                law.time(),
                valid ? zTest(observed, spread.standardError(n), law.time(), quantity) : OptionalDouble.empty()));
    }

    /** The standard deviation σ of a centred term, and E|term/σ|³. */
    private record Spread(double deviation, double thirdMoment) {
        /** {@code meanOf} gives the solver's mean of any function of the term. */
        static Spread of(ToDoubleFunction<DoubleUnaryOperator> meanOf) {
            double deviation = Math.sqrt(meanOf.applyAsDouble(value -> value * value));
            return new Spread(deviation, meanOf.applyAsDouble(value -> Math.pow(Math.abs(value) / deviation, 3)));
        }

        boolean hasANormalMean(double n) {
            return thirdMoment / Math.sqrt(n) < MOST_SKEWNESS;
        }

        double standardError(double n) {
            return deviation / Math.sqrt(n);
        }
    }

    /** With no horizon, a term may have no third moment. Its name is then kept for a caution. */
    private boolean skipsHeavyTail(String name, double time, ToDoubleFunction<SolvedLaw> size) {
        boolean isHeavy = Double.isInfinite(time)
                && (solution.isCutOff(time, size) || solution.tailExponent(time, size) < LEAST_TAIL_EXPONENT);
        if (isHeavy) {
            heavy.add(name);
        }
        return isHeavy;
    }

    /**
     * A test with the run's own standard error, for a term of which the solver knows only the mean. If most terms sit
     * at a bound such as 0, the skewness of their mean is about its standard error over its distance from that bound.
     */
    private Check.Test ofEstimate(
            Estimate estimate, double distanceFromBound, double time, ToDoubleFunction<SolvedLaw> quantity) {
        boolean valid = estimate.error() > 0 && estimate.error() < MOST_SKEWNESS / 4 * distanceFromBound;
        return new Check.Test(
                estimate.name(),
                time,
                valid ? zTest(estimate.value(), estimate.error(), time, quantity) : OptionalDouble.empty());
    }

    private OptionalDouble zTest(
            double observed, double standardError, double time, ToDoubleFunction<SolvedLaw> quantity) {
        double expected = quantity.applyAsDouble(solution.at(time));
        double allowance = solution.changeOf(time, quantity) + 2 * Math.ulp(expected);
        return OptionalDouble.of(GoodnessOfFit.normal(observed - expected, standardError, allowance));
    }
}
