package io.skewsim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.inference.ChiSquareTest;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Tests of fit. Seeds are fixed and each assertion has a false-alarm rate of 1e-6. The suite makes fewer than 2,000, so
 * a change of stream fails a correct sampler with probability under 2e-3. A failure is a bug: do not change the seed.
 */
public final class Fit {
    public static final double LEVEL = 1e-6;

    /** The two-sided normal quantile of that level. */
    public static final double Z = 4.892;

    private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(16);

    private Fit() {}

    public static double[] sample(int count, DoubleSupplier draw) {
        return DoubleStream.generate(draw).limit(count).toArray();
    }

    /** A quantity of each of the stream's next paths. */
    public static double[] sample(int count, DrawStream stream, ToDoubleFunction<DrawStream> quantity) {
        return sample(count, () -> {
            stream.next();
            return quantity.applyAsDouble(stream);
        });
    }

    /** The standard normal distribution function. */
    public static double normalCdf(double z) {
        return NormalDistribution.of(0, 1).cumulativeProbability(z);
    }

    public static double[] grid(double from, double to, int parts) {
        return IntStream.rangeClosed(0, parts)
                .mapToDouble(i -> from + (to - from) * i / parts)
                .toArray();
    }

    /** Pearson's p-value on the classes (−∞, c₀], (c₀, c₁], …, merged until each expects 50 draws. */
    public static double pValue(double[] draws, double[] cuts, DoubleUnaryOperator cdf) {
        long[] counts = counts(draws, cuts);
        List<Double> expected = new ArrayList<>(List.of(0.0));
        List<Long> observed = new ArrayList<>(List.of(0L));
        double before = 0;
        for (int i = 0; i <= cuts.length; i++) {
            double upTo = i < cuts.length ? cdf.applyAsDouble(cuts[i]) : 1;
            int last = expected.size() - 1;
            expected.set(last, expected.get(last) + (upTo - before) * draws.length);
            observed.set(last, observed.get(last) + counts[i]);
            if (expected.get(last) >= 50 && (1 - upTo) * draws.length >= 50) {
                expected.add(0.0);
                observed.add(0L);
            }
            before = upTo;
        }
        assertThat(expected).as("classes with enough draws").hasSizeGreaterThan(3);
        return ChiSquareTest.withDefaults()
                .test(
                        expected.stream().mapToDouble(x -> x).toArray(),
                        observed.stream().mapToLong(x -> x).toArray())
                .getPValue();
    }

    public static long[] counts(double[] draws, double[] cuts) {
        long[] counts = new long[cuts.length + 1];
        for (double draw : draws) {
            int found = Arrays.binarySearch(cuts, draw);
            counts[found >= 0 ? found : -found - 1]++;
        }
        return counts;
    }

    public static void assertLaw(double[] draws, double[] cuts, DoubleUnaryOperator cdf) {
        assertThat(pValue(draws, cuts, cdf)).as("p-value").isGreaterThan(LEVEL);
    }

    /** The density need not be normalised, but the cuts must cover its support and include its jumps. */
    public static void assertDensity(double[] draws, double[] cuts, DoubleUnaryOperator density) {
        double[] mass = new double[cuts.length];
        Arrays.setAll(mass, i -> i == 0 ? 0 : mass[i - 1] + integral(density, cuts[i - 1], cuts[i], 2));
        assertLaw(draws, cuts, x -> mass[Arrays.binarySearch(cuts, x)] / mass[mass.length - 1]);
    }

    public static void assertMean(double[] draws, double expected) {
        double mean = Arrays.stream(draws).average().orElseThrow();
        double variance =
                Arrays.stream(draws).map(x -> (x - mean) * (x - mean)).average().orElseThrow();
        assertThat(Math.abs(mean - expected) / Math.sqrt(variance / draws.length))
                .as("standard errors between the mean %s and %s", mean, expected)
                .isLessThan(Z);
    }

    /** For values in [0, 1], however skewed: by Chernoff's bound, n·KL(mean ‖ expected) passes log(2/level) that seldom. */
    public static void assertBoundedMean(double[] draws, double expected, String what) {
        double mean = Arrays.stream(draws).average().orElseThrow();
        double truth = Math.max(1e-12, Math.min(1 - 1e-12, expected));
        double divergence = (mean > 0 ? mean * Math.log(mean / truth) : 0)
                + (mean < 1 ? (1 - mean) * Math.log((1 - mean) / (1 - truth)) : 0);
        assertThat(draws.length * divergence)
                .as("the mean %s of %d draws against %s, for %s", mean, draws.length, expected, what)
                .isLessThan(Math.log(2 / LEVEL));
    }

    public static double integral(DoubleUnaryOperator f, double from, double to, int parts) {
        double radius = (to - from) / parts / 2;
        return IntStream.range(0, parts)
                .mapToDouble(i -> radius * GAUSS.integrate(u -> f.applyAsDouble(from + radius * (2 * i + 1 + u))))
                .sum();
    }
}
