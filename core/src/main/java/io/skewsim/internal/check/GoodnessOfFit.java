package io.skewsim.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** The p-values that a check is made of. Each allows for a known error in what it compares with. */
public final class GoodnessOfFit {
    /** The least expected count of a category, which is enough for the chi-squared law to hold far into its tail. */
    private static final double LEAST_EXPECTED = 200;

    /** A set of outcomes: how many draws fell in it, and its probability by the solver. */
    public record Category(long observed, double probability) {}

    private GoodnessOfFit() {}

    /**
     * Pearson's test; empty if fewer than two categories are left. Neighbours are merged until each expects a count m
     * whose noise √m is at least 20 times n·error, the most by which the solver can have misjudged it.
     */
    public static OptionalDouble chiSquared(List<Category> outcomes, double error) {
        long n = outcomes.stream().mapToLong(Category::observed).sum();
        double least = Math.max(LEAST_EXPECTED, Math.pow(20 * n * error, 2)) / n;
        List<Category> merged = new ArrayList<>();
        Category open = new Category(0, 0);
        for (Category outcome : outcomes) {
            open = sum(open, outcome);
            if (open.probability >= least) {
                merged.add(open);
                open = new Category(0, 0);
            }
        }
        if (merged.size() < 2) {
            return OptionalDouble.empty();
        }
        merged.add(sum(merged.remove(merged.size() - 1), open));
        double statistic = merged.stream()
                .mapToDouble(group -> Math.pow(group.observed - n * group.probability, 2) / (n * group.probability))
                .sum();
        return OptionalDouble.of(ChiSquaredDistribution.of(merged.size() - 1).survivalProbability(statistic));
    }

    private static Category sum(Category a, Category b) {
        return new Category(a.observed + b.observed, a.probability + b.probability);
    }

    /** The largest gap between the two distribution functions, over ordered outcomes. */
    public static double largestGap(List<Category> outcomes) {
        double n = (double) outcomes.stream().mapToLong(Category::observed).sum();
        double gap = 0;
        double largest = 0;
        for (Category outcome : outcomes) {
            gap += outcome.observed / n - outcome.probability;
            largest = Math.max(largest, Math.abs(gap));
        }
        return largest;
    }

    /**
     * Bounds the chance of such a gap, less the solver's error, by the Dvoretzky-Kiefer-Wolfowitz-Massart inequality.
     */
    public static double gapProbability(double gap, long n, double error) {
        return Math.min(1, 2 * Math.exp(-2.0 * n * Math.pow(Math.max(0, gap - error), 2)));
    }

    /**
     * The p-value of the worst of many checks. Bonferroni's bound then reaches so far into the tails that a statistic
     * is no longer normal. None is more skewed than a Poisson count of the least expectation m, which exceeds m + z√m
     * with a chance of about exp(−m·h(z/√m)), where h(u) = (1 + u) ln(1 + u) − u. So the normal deviate z of p is first
     * shrunk to the z′ with z′²/2 = m·h(z/√m).
     */
    public static double worstOf(int checks, double p) {
        if (p == 0 || checks == 1) {
            return p;
        }
        NormalDistribution normal = NormalDistribution.of(0, 1);
        double u = normal.inverseSurvivalProbability(Math.max(p / 2, Double.MIN_NORMAL)) / Math.sqrt(LEAST_EXPECTED);
        double shrunk = Math.sqrt(2 * LEAST_EXPECTED * Math.max(0, (1 + u) * Math.log1p(u) - u));
        return Math.min(1, checks * 2 * normal.survivalProbability(shrunk));
    }

    /** The two-sided p-value of a z-test, on what is left of the difference after the solver's error. */
    public static double normal(double difference, double standardError, double error) {
        return 2
                * NormalDistribution.of(0, 1)
                        .survivalProbability(Math.max(0, Math.abs(difference) - error) / standardError);
    }
}
