package io.skewsim.internal.sampling.walk.junction;

import static org.assertj.core.api.Assertions.assertThat;

import io.skewsim.Fit;
import io.skewsim.Parts;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.sampling.walk.WalkSampler;
import io.skewsim.internal.sampling.walk.move.StopReason;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BallMoveTest {
    private static final double ROUNDING = 1e-8;
    private final GaussIntegratorFactory rules = new GaussIntegratorFactory();

    /** One side of a junction at x = 0: its share α, and B, b̂ and b̂′ as functions of the distance u. */
    private record Formulas(
            double share, DoubleUnaryOperator potential, DoubleUnaryOperator drift, DoubleUnaryOperator slope) {
        /** The outward drift c + ku. */
        static Formulas affine(double share, double c, double k) {
            return new Formulas(share, u -> c * u + k * u * u / 2, u -> c + k * u, u -> k);
        }

        /** The outward drift a·cos 2u. */
        static Formulas cosine(double share, double a) {
            return new Formulas(
                    share, u -> a * Math.sin(2 * u) / 2, u -> a * Math.cos(2 * u), u -> -2 * a * Math.sin(2 * u));
        }

        double phi(double u) {
            return (Math.pow(drift.applyAsDouble(u), 2) + slope.applyAsDouble(u)) / 2;
        }

        /** Weight (2) of docs/methods/walk.md. An infinite ring rate gives the weight of a move that ends without a ring. */
        double weight(double u, double localTime, double theta, double ringRate) {
            return Math.exp(potential.applyAsDouble(u) - theta * localTime) * (1 - phi(u) / ringRate);
        }
    }

    /** A model with σ = 1 and one ball. {@code gamma} is the rate of a reactive wall for each unit of local time. */
    private record Case(String model, boolean crosses, double gamma, List<Formulas> sides) {
        double theta() {
            return gamma
                    + sides.stream()
                            .mapToDouble(side -> side.share * side.drift.applyAsDouble(0))
                            .sum();
        }
    }

    static Stream<Case> cases() {
        return Stream.of(
                new Case(
                        "interfaces = [{at = 0, beta = 0.6}], drift = \"3*cos(2*x)\"",
                        false,
                        0,
                        List.of(Formulas.cosine(0.2, -3), Formulas.cosine(0.8, 3))),
                new Case(
                        "interfaces = [{at = 0, beta = -0.5}], drift = [\"2 - 9*x\", \"-1 - 4*x\"]",
                        false,
                        0,
                        List.of(Formulas.affine(0.75, -2, -9), Formulas.affine(0.25, -1, -4))),
                new Case(
                        "lower = {at = 0, kind = reflecting}, drift = \"-8*x\"",
                        false,
                        0,
                        List.of(Formulas.affine(1, 0, -8))),
                new Case(
                        "lower = {at = 0, kind = reactive, rate = 2}, drift = \"1 - 6*x\"",
                        false,
                        4,
                        List.of(Formulas.affine(1, 1, -6))),
                new Case(
                        "interfaces = [{at = 0, beta = 0.4}], upper = {at = 0.1, kind = absorbing}, drift = [2, \"-1 - 5*x\"]",
                        true,
                        0,
                        List.of(Formulas.affine(0.3, -2, 0), Formulas.affine(0.7, -1, -5))));
    }

    /**
     * The level that decides a move is uniform under the ceiling. So the ceiling must cover the greatest weight of a
     * move that stays in the ball, plus the mass of the moves that a reactive wall ends.
     */
    @ParameterizedTest
    @MethodSource("cases")
    void theCeilingIsJustAboveTheWeightFromTheFormulas(Case given) {
        List<BallMove> balls = balls(given.model + ", sigma = 1, start = 0.05, horizon = 1");
        assertThat(balls).hasSize(1);
        BallMove ball = balls.get(0);
        assertThat(ball.crossing != null).isEqualTo(given.crosses);
        double theta = given.theta();
        double ringRate = 1 / ball.meanRingTime;
        double greatest = 0;
        for (double rate : new double[] {Double.POSITIVE_INFINITY, ringRate}) {
            for (double reach : Fit.grid(1e-6 * ball.radius, ball.radius, 100)) {
                greatest = Math.max(greatest, meanWeight(given, reach, rate));
                for (Formulas side : given.sides) {
                    assertThat(side.phi(reach)).isLessThan(ringRate + ROUNDING);
                    if (given.crosses) {
                        greatest = Math.max(greatest, side.weight(reach, theta < 0 ? ball.radius : 0, theta, rate));
                    }
                }
            }
        }
        double absorbed = given.gamma == 0 ? 0 : -given.gamma * Math.expm1(-theta * ball.radius) / theta;
        assertThat(ball.ceiling / (greatest + absorbed)).isBetween(1 - ROUNDING, 1.1);
    }

    /** Given R = u + L, the reference has u uniform on (0, R). */
    private double meanWeight(Case given, double reach, double ringRate) {
        GaussIntegrator rule = rules.legendre(16, 0, reach);
        double theta = given.theta();
        return given.sides.stream()
                        .mapToDouble(
                                side -> side.share * rule.integrate(u -> side.weight(u, reach - u, theta, ringRate)))
                        .sum()
                / reach;
    }

    @Test
    void theBoundsOfEveryCrossingEncloseItsWeights() {
        assertThat(Parts.models().flatMap(model -> balls(model).stream()).filter(ball -> ball.crossing != null))
                .hasSizeGreaterThan(3)
                .allSatisfy(ball -> Arrays.stream(ball.crossing.halves)
                        .filter(half -> ball.crossing.skewPoint.share(half.junctionSide.side()) > 0)
                        .forEach(half -> assertEncloses(ball.crossing, half, ball.ceiling)));
    }

    private static void assertEncloses(BallCrossing crossing, BallCrossing.CrossingHalf half, double ceiling) {
        for (double localTime : Fit.grid(0, crossing.radius, 4)) {
            for (BallCrossing.CrossingEnd end : half.ends) {
                assertWithin(crossing.stopWeight(half, StopReason.PLAIN, end.y(), localTime), end.weight(), ceiling);
            }
            for (double distance : Fit.grid(0, crossing.radius, 16)) {
                for (StopReason stop : StopReason.values()) {
                    Interval bounds = crossing.stopBounds(stop);
                    if (!bounds.isZero()) {
                        assertWithin(
                                crossing.stopWeight(half, stop, half.junctionSide.y(distance), localTime),
                                bounds,
                                ceiling);
                    }
                }
            }
        }
    }

    private static void assertWithin(double weight, Interval bounds, double ceiling) {
        assertThat(weight)
                .isBetween(Math.max(0, bounds.lower()) - ROUNDING, Math.min(ceiling, bounds.upper()) + ROUNDING);
    }

    private static List<BallMove> balls(String model) {
        return Parts.of(WalkSampler.of(Parts.diffusion(model), Parts.times(model)), BallMove.class);
    }
}
