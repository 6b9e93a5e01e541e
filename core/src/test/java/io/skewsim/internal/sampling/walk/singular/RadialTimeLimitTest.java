package io.skewsim.internal.sampling.walk.singular;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RadialTimeLimitTest {
    /** By Lévy's inequality, the length of a Brownian motion passes a level at most twice as often as its end does. */
    @ParameterizedTest
    @CsvSource({"-8, 0", "0.2, 3", "2, 0", "3.5, 1000", "400, 1"})
    void theLongestMoveLeavesAChanceOfUnderTwoToTheMinusSixty(double dimension, double speed) {
        double t = RadialTimeLimit.of(dimension, speed).longestMove(1.5);
        double left = 1.5 - speed * t;
        double chance =
                2 * ChiSquaredDistribution.of(Math.max(1, Math.ceil(dimension))).survivalProbability(left * left / t);
        assertThat(chance).isBetween(0x1p-130, 0x1p-60);
    }
}
