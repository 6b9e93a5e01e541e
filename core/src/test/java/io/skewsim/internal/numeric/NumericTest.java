package io.skewsim.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.skewsim.Fit;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.junit.jupiter.api.Test;

class NumericTest {
    private final SplittableRandom random = new SplittableRandom(1);

    private double[] uniforms(int count) {
        return random.doubles(count, -1, 1).toArray();
    }

    @Test
    void aGuideTableCountsAsAPlainSearchDoesHoweverTheEdgesCrowd() {
        for (int count : new int[] {0, 1, 2, 300}) {
            double[] edges = Arrays.stream(uniforms(count))
                    .map(u -> Math.pow(u, 41))
                    .sorted()
                    .toArray();
            GuideTable table = new GuideTable(edges);
            DoubleStream.concat(Arrays.stream(edges), DoubleStream.of(0, -0.0, -9, 9, Double.MAX_VALUE))
                    .flatMap(x -> DoubleStream.of(Math.nextDown(x), x, Math.nextUp(x)))
                    .forEach(x -> assertThat((long) table.rank(x))
                            .isEqualTo(Arrays.stream(edges)
                                    .filter(edge -> edge <= x)
                                    .count()));
        }
    }

    @Test
    void aPolynomialIsFittedZoomedIntegratedAndEnclosed() {
        Polynomials.Chebyshev chebyshev = new Polynomials.Chebyshev(10);
        for (int round = 0; round < 100; round++) {
            double[] p = uniforms(10);
            DoubleUnaryOperator value = u -> IntStream.range(0, 10)
                    .mapToDouble(k -> p[k] * Math.pow(u, k))
                    .sum();
            assertThat(chebyshev.fit(Arrays.stream(chebyshev.nodes()).map(value).toArray(), 0))
                    .containsExactly(p, within(1e-11));
            for (double u : Fit.grid(-1, 1, 20)) {
                assertThat(Polynomials.range(p).contains(value.applyAsDouble(u)))
                        .isTrue();
                assertThat(Polynomials.value(Polynomials.zoom(p, 0.3, 0.2), u))
                        .isCloseTo(value.applyAsDouble(0.3 + 0.2 * u), within(1e-14));
                assertThat(Polynomials.value(Polynomials.integral(p, 2), u))
                        .isCloseTo(2 * Fit.integral(value, -1, u, 1), within(1e-13));
            }
        }
    }

    @Test
    void intervalsHoldTheResultsOfTheirPoints() {
        for (int round = 0; round < 1000; round++) {
            double[] ends = uniforms(4);
            Interval a = Interval.between(ends[0], ends[1]);
            Interval b = Interval.between(ends[2], ends[3]);
            double x = a.lower() + a.width() * random.nextDouble();
            double y = b.lower() + b.width() * random.nextDouble();
            assertThat(a.times(b).contains(x * y)
                            && a.minus(b).contains(x - y)
                            && a.abs().contains(Math.abs(x)))
                    .isTrue();
            assertThat(b.contains(0) ? !a.over(b).isFinite() : a.over(b).contains(x / y))
                    .isTrue();
        }
    }

    @Test
    void theErrorFunctionIsTheLibrarysToRounding() {
        for (double x : Fit.grid(-7, 26, 3300)) {
            assertThat(ErrorFunction.erfc(x)).isCloseTo(Erfc.value(x), withinPercentage(2e-13));
            assertThat(ErrorFunction.erf(x)).isCloseTo(Erf.value(x), within(5e-16));
        }
        assertThat(ErrorFunction.erfc(Double.POSITIVE_INFINITY)).isZero();
        assertThat(ErrorFunction.erf(Double.NEGATIVE_INFINITY)).isEqualTo(-1);
        assertThat(ErrorFunction.erf(Double.NaN)).isNaN();
    }
}
