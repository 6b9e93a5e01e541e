package io.skewsim.internal.compile.time;

import static org.assertj.core.api.Assertions.assertThat;

import io.skewsim.Models;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@link EscapeFront} and {@link ReachProbability}, against the law of the maximum of Brownian motion. */
class ReachProbabilityTest {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private static Equation equation(String keys) {
        return Models.equation(keys + ", start = 0, horizon = 1");
    }

    private static EscapeFront front(String... equations) {
        List<DominatingCoefficients> bounds = Stream.of(equations)
                .map(keys -> DominatingCoefficients.of(equation(keys)))
                .toList();
        return new EscapeFront(Side.UPPER, 0, bounds, 1, Mesh.NEGLIGIBLE);
    }

    /** The chance that Brownian motion with a drift gets to a level by the time 1. */
    private static double reaches(double level, double drift) {
        return NORMAL.survivalProbability(level - drift)
                + Math.exp(2 * drift * level) * NORMAL.survivalProbability(level + drift);
    }

    /** A chance of 1e-20 is 9.3 standard deviations out. Chernoff's bound and the last step may add half as much. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 3})
    void aFrontBoundsTheMaximumAndEndsSoonAfterItIsNegligible(double drift) {
        EscapeFront front = front("sigma = 2, drift = " + 2 * drift);
        for (int level = 1; level < 12; level++) {
            assertThat(front.chanceAt(2 * level)).isGreaterThanOrEqualTo(reaches(level, drift));
        }
        assertThat(front.end() / 2).isBetween(9.3 + drift, 1.5 * (9.3 + drift));
        assertThat(front.hasStalled(Mesh.NEGLIGIBLE)).isFalse();
    }

    @Test
    void aFrontTakesTheGreatestNoiseAndTheMostOutwardDrift() {
        assertThat(front("sigma = 2, drift = -1", "sigma = 1, drift = 3").end())
                .isEqualTo(front("sigma = 2, drift = 3").end());
    }

    @Test
    void aFrontEndsAtAWall() {
        EscapeFront front = front("sigma = 1, upper = {at = 1.5, kind = reflecting}");
        assertThat(front.end()).isEqualTo(1.5);
        assertThat(front.chanceAt(1.5)).isGreaterThanOrEqualTo(reaches(1.5, 0));
        assertThat(front.chanceAt(1.6)).isZero();
    }

    /** The variance is 0.5 by t = 0.5, and 50.5 by t = 1. */
    @ParameterizedTest
    @CsvSource({"0.5, 0.5", "1, 50.5"})
    void aNoiseThatGrowsLateWidensOnlyTheLaterRange(double time, double variance) {
        List<EpochEquation> epochs = List.of(
                new EpochEquation(new Interval(0, 0.5), equation("sigma = 1"), Optional.empty()),
                new EpochEquation(new Interval(0.5, 1), equation("sigma = 10"), Optional.empty()));
        DoubleUnaryOperator chance = new ReachProbability(Interval.point(0), epochs, Mesh.NEGLIGIBLE).chanceBy(time);
        for (Side side : Side.BOTH) {
            double deviation = side.sign() * Math.sqrt(variance);
            assertThat(chance.applyAsDouble(5 * deviation)).isGreaterThanOrEqualTo(reaches(5, 0));
            assertThat(chance.applyAsDouble(15 * deviation)).isLessThanOrEqualTo(Mesh.NEGLIGIBLE);
        }
    }
}
