package io.skewsim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The samplers against laws that are known in closed form. */
@Scaled
class KnownLawsTest {
    private static final int DRAWS = SampleSize.draws(300_000);

    private static double[] draws(Model model, Method method) {
        return Fit.sample(DRAWS, model.sampler(method).stream(1)::next);
    }

    @ParameterizedTest
    @CsvSource({
        "WALK, 0.6, -1.5, 0.2",
        "WALK, -0.9, -4, 0",
        "WALK, 1, -2, -0.5",
        "WALK, -1, 2, 0",
        "WALK, 0.5, 30, -15",
        "RETROSPECTIVE, 0.6, -1.5, 0.2",
        "RETROSPECTIVE, -0.9, -4, 0",
        "RETROSPECTIVE, 0.5, 30, -15"
    })
    void skewBrownianMotionAwayFromZero(Method method, double skewness, double drift, double start) {
        Model model = Model.builder()
                .parameter("mu", drift)
                .interfaceAt(7, skewness)
                .drift("mu")
                .sigma("1")
                .start(7 + start)
                .horizon(1)
                .build();
        SkewBrownianMotion law = new SkewBrownianMotion(skewness, drift);
        Fit.assertLaw(draws(model, method), Fit.grid(-3, 27, 300), x -> law.cdf(1, start, x - 7));
    }

    @ParameterizedTest
    @EnumSource(names = {"WALK", "RETROSPECTIVE"})
    void severalTimesBelongToOnePath(Method method) {
        DrawStream stream =
                Model.parse("drift = -x, sigma = 1, start = 1, horizon = 1").withTimes(0.3).sampler(method).stream(1);
        double decay = Math.exp(-0.7);
        double[] innovations = Fit.sample(DRAWS, () -> stream.next() - decay * stream.position(0));
        Fit.assertLaw(
                innovations,
                Fit.grid(-3, 3, 60),
                NormalDistribution.of(0, Math.sqrt((1 - decay * decay) / 2))::cumulativeProbability);
    }

    @Test
    void geometricBrownianMotion() {
        Model model = Model.builder()
                .drift("0.1*x")
                .sigma("x")
                .lower(0, WallKind.OPEN)
                .start(1)
                .horizon(4)
                .build();
        double[] cuts = Arrays.stream(Fit.grid(-10, 8, 90)).map(Math::exp).toArray();
        Fit.assertLaw(draws(model, Method.WALK), cuts, LogNormalDistribution.of(-1.6, 2)::cumulativeProbability);
    }

    /** A Poisson mixture of gamma laws. */
    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.37})
    void coxIngersollRoss(double sigma) {
        Model model = Model.builder()
                .parameter("s", sigma)
                .drift("2*(0.04 - x)")
                .sigma("s*sqrt(x)")
                .lower(0, WallKind.OPEN)
                .start(0.05)
                .horizon(1)
                .build();
        double scale = sigma * sigma * (1 - Math.exp(-2)) / 4;
        PoissonDistribution mixing = PoissonDistribution.of(0.05 * Math.exp(-2) / scale);
        double[] cuts = Arrays.stream(Fit.grid(-12, 0, 80)).map(Math::exp).toArray();
        Fit.assertLaw(
                draws(model, Method.AUTO),
                cuts,
                x -> IntStream.range(0, 30)
                        .mapToDouble(k -> mixing.probability(k)
                                * GammaDistribution.of(0.16 / sigma / sigma + k, scale)
                                        .cumulativeProbability(x))
                        .sum());
    }

    @Test
    void aUniformStartStaysWellMixed() {
        Model model = Model.builder()
                .interfaceAt(0.3)
                .interfaceAt(0.31)
                .interfaceAt(0.7)
                .diffusivity("1", "0.001", "0.1 + x^2", "3")
                .lower(0, WallKind.REFLECTING)
                .upper(1, WallKind.REFLECTING)
                .uniformStart(0, 1)
                .horizon(0.3)
                .build();
        Fit.assertLaw(draws(model, Method.AUTO), Fit.grid(0, 1, 200), x -> x);
    }

    /** The horizon leaves out e^(−30) of the transform. */
    @ParameterizedTest
    @CsvSource({"0.6, -0.3, 0.5", "-0.7, 0.2, 0.5", "0.6, 0.4, -0.3", "-0.4, -0.1, -0.6"})
    void firstPassageHasThePapersTransform(double skewness, double start, double level) {
        Model.Builder builder =
                Model.builder().interfaceAt(0, skewness).sigma("1").start(start).horizon(15);
        DrawStream stream = (level > 0
                        ? builder.upper(level, WallKind.ABSORBING)
                        : builder.lower(level, WallKind.ABSORBING))
                .build().sampler().stream(1);
        double[] times = Fit.sample(
                DRAWS, () -> stream.next() == level ? stream.exitTime().orElseThrow() : Double.POSITIVE_INFINITY);
        SkewHittingTimes law = new SkewHittingTimes(skewness);
        for (double lambda : new double[] {2, 20}) {
            Fit.assertMean(
                    Arrays.stream(times).map(t -> Math.exp(-lambda * t)).toArray(),
                    law.laplaceTransform(lambda, start, level));
        }
        Fit.assertLaw(times, Fit.grid(0.02, 4, 100), t -> Fit.integral(s -> law.density(s, start, level), 0, t, 40));
    }

    /** A second interface that does nothing keeps the walk from its zigzag. */
    @ParameterizedTest
    @CsvSource({
        "WALK, 1, ''",
        "WALK, 0.2, ''",
        "WALK, 1, ', {at = 2}'",
        "WALK, 0.2, ', {at = 2}'",
        "RETROSPECTIVE, 1, ''",
        "RETROSPECTIVE, 0.2, ''"
    })
    void localTimeHasThePapersJointLaw(Method method, double firstTime, String second) {
        Model model = Model.parse(
                "interfaces = [{at = 0, beta = 0.6}" + second + "], drift = -1, sigma = 1, start = 0.3, horizon = 1");
        DrawStream stream = model.withTimes(firstTime).withLocalTime().sampler(method).stream(1);
        int last = firstTime < 1 ? 1 : 0;
        double[] belowZero = Arrays.stream(Fit.sample(DRAWS, () -> stream.next() < 0 ? stream.localTime(last, 0) : -1))
                .filter(l -> l >= 0)
                .toArray();
        SkewBrownianMotion law = new SkewBrownianMotion(0.6, -1);
        Fit.assertDensity(
                belowZero, Fit.grid(0, 8, 80), l -> Fit.integral(y -> law.jointDensity(1, 0.3, y, l), -8, 0, 4));
    }

    @Large
    @Test
    void walkAndRetrospectiveAgreeOnWholePaths() {
        Model model = Model.parse(
                        "interfaces = [{at = 1, beta = -0.3}], drift = [\"cos(4*x)\", -x], sigma = [\"1 + sin(x)/4\", 2], start = 0.8, horizon = 1")
                .withTimes(0.4)
                .withLocalTime();
        long[][] counts = new long[2][];
        for (int i = 0; i < 2; i++) {
            DrawStream stream = model.sampler(i == 0 ? Method.WALK : Method.RETROSPECTIVE).stream(i);
            counts[i] = Fit.counts(
                    Fit.sample(
                            200_000,
                            () -> stream.next() * stream.position(0) + stream.localTime(0, 0) - stream.localTime(1, 0)),
                    Fit.grid(-3, 3, 40));
        }
        assertThat(ChiSquareTest.withDefaults().test(counts[0], counts[1]).getPValue())
                .isGreaterThan(Fit.LEVEL);
    }

    /** Scaling by powers of two is exact, so even the stream must not notice; 2⁻⁴² m²/s is 2e-13, and 2⁴⁰ s is 1e12. */
    @Test
    void unitsDoNotMatter() {
        String layers =
                "interfaces = [{at = \"0.3*m\"}], diffusivity = [\"m^2/s\", \"(1 + x/m)*m^2/s/9\"], drift = m/s/2, start = 0, horizon = s,"
                        + " lower = {at = -m, kind = absorbing}, upper = {at = m, kind = reflecting}, parameters = ";
        DrawStream unit = Model.parse(layers + "{m = 1, s = 1}").sampler().stream(1);
        DrawStream tiny = Model.parse(layers + "{m = 0.5, s = 2^40}").sampler().stream(1);
        for (int i = 0; i < 2000; i++) {
            assertThat(2 * tiny.next()).isCloseTo(unit.next(), withinPercentage(1e-6));
        }
    }

    @Test
    void aNarrowFeatureBetweenSamplePointsIsNotMissed() {
        // A drift of total mass m, squeezed to a point, is an interface with β = tanh m.
        Model spike = Model.parse(
                "drift = \"0.5/sqrt(pi)/1e-3*exp(-((x - 0.3137)/1e-3)^2)\", sigma = 1, start = 0.3, horizon = 0.01");
        double[] above = Arrays.stream(Fit.sample(4000, spike.sampler().stream(1)::next))
                .map(x -> x > 0.3137 ? 1 : 0)
                .toArray();
        Fit.assertMean(above, 1 - new SkewBrownianMotion(Math.tanh(0.5), 0).cdf(0.01, -0.0137, 0));
    }

    @Test
    void aKinkIsHandledLikeTheInterfaceThatItStandsFor() {
        Model kinked = Model.parse("drift = \"-0.5 - 1.5*sign(x)\", sigma = 1, start = 0.5, horizon = 1");
        assertThat(new Reference("two-valued-drift").pValue(draws(kinked, Method.AUTO)))
                .isGreaterThan(Fit.LEVEL);
    }
}
