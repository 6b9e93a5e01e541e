package io.skewsim;

import static java.util.Collections.frequency;
import static org.assertj.core.api.Assertions.assertThat;

import io.skewsim.internal.check.Check;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.sampling.DrawSource;
import io.skewsim.internal.sampling.Draws;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.solver.ForwardSolver;
import io.skewsim.internal.summary.Observables;
import io.skewsim.internal.summary.Runs;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Seeded models whose widths, offsets and contrasts run from 1e-30 to 1e30. Each has the law of a closed form, or is
 * refused at a named place, within a bound on work; and the check does not fail it. {@code -Dskewsim.models=5000} tries more of them.
 */
@Scaled
class HostileScalesTest {
    private static final int MODELS = SampleSize.models(100);
    private static final long TRIAL_WORK = 200_000;
    private static final long WORK_OF_A_DRAW = 2_000_000;
    private static final double SOLVER_WORK = 3e4;
    private static final int DRAWS_CHECKED = 5000;
    private static final double NANOSECONDS_OF_A_MODEL = 3e7;

    /** A function of a path with values in [0, 1], and its true mean. */
    private record Truth(ToDoubleFunction<PathStream> value, double mean) {}

    private record Case(String model, List<Truth> truths) {}

    /** One layer of constant coefficients, and the β on its right. */
    private record Slab(double from, double to, double sigma, double drift, double skewness) {}

    /** How far a model got. Each but a refused one has been held against its closed form. */
    private enum Outcome {
        REFUSED,
        TOO_COSTLY_TO_CHECK,
        INCONCLUSIVE,
        CHECKED
    }

    private final SplittableRandom random = new SplittableRandom(Long.getLong("skewsim.seed", 1));

    @Test
    void layersBeforeAnAbsorbingWall() {
        assertRightOrRefused(this::layers);
    }

    @Large
    @Test
    void aNarrowFeatureAnywhere() {
        assertRightOrRefused(this::narrowFeature);
    }

    @Large
    @Test
    void aWallNearAPole() {
        assertRightOrRefused(this::pole);
    }

    /** Neither refusing every model nor leaving every check inconclusive is a way to pass. */
    private static void assertRightOrRefused(Supplier<Case> cases) {
        List<Outcome> outcomes = Stream.generate(cases)
                .limit(MODELS)
                .map(HostileScalesTest::judge)
                .toList();

        int sampled = MODELS - frequency(outcomes, Outcome.REFUSED);
        int checked = frequency(outcomes, Outcome.CHECKED);
        assertThat(sampled).as("models sampled").isGreaterThan(MODELS / 2);
        assertThat(checked).as("conclusive checks").isGreaterThan(MODELS / 8);
        assertThat(frequency(outcomes, Outcome.INCONCLUSIVE))
                .as("inconclusive checks")
                .isLessThanOrEqualTo(checked / 5);
    }

    private static Outcome judge(Case given) {
        ModelFile.Request request = Models.request(given.model);
        SamplingPlan plan;
        double[][] values;
        try {
            plan = SamplingPlan.of(request, TRIAL_WORK);
            values = sample(plan, given.truths);
        } catch (InvalidInputException | SamplingException e) {
            assertThat(e.getMessage()).as(given.model).contains("x = ").doesNotContain("please report", "left the");
            return Outcome.REFUSED;
        }
        for (int i = 0; i < values.length; i++) {
            Fit.assertBoundedMean(values[i], given.truths.get(i).mean, given.model);
        }
        if (values[0].length <= DRAWS_CHECKED) {
            return Outcome.TOO_COSTLY_TO_CHECK;
        }
        Check check = new Check(
                Runs.of(plan, 0, DRAWS_CHECKED), times -> new ForwardSolver(request.equation(), times, SOLVER_WORK));
        if (check.verdict() == Check.Verdict.INCONCLUSIVE) {
            return Outcome.INCONCLUSIVE;
        }
        // The mean time alive can rest on paths too rare for any sample, and its test then rightly fails.
        assertThat(check.tests())
                .as(given.model)
                .filteredOn(test -> test.p().isPresent() && !test.name().equals(Observables.TIME_ALIVE))
                .isNotEmpty()
                .allMatch(test ->
                        test.p().orElseThrow() > Fit.LEVEL / check.tests().size());
        return Outcome.CHECKED;
    }

    private static double[][] sample(SamplingPlan plan, List<Truth> truths) {
        int count = (int) Math.max(
                30,
                Math.min(20_000, NANOSECONDS_OF_A_MODEL / plan.choice().cost().nanoseconds()));
        DrawSource source = new DrawSource(plan.choice().sampler(), WORK_OF_A_DRAW, 1, plan.recording());
        Draws draws = new Draws(source, 0, Draws.UNCANCELLED);
        double[][] values = new double[truths.size()][count];
        for (int draw = 0; draw < count; draw++) {
            draws.advance();
            for (int i = 0; i < values.length; i++) {
                values[i][draw] = truths.get(i).value.applyAsDouble(draws.path());
            }
        }
        return values;
    }

    private double power(double lowest, double highest) {
        return Math.pow(10, random.nextDouble(lowest, highest));
    }

    /** A factor near 1, except one time in {@code odds}, when it may be off by that many decades. */
    private double sometimesHostile(int odds, double decades) {
        return random.nextInt(odds) == 0 ? power(-decades, decades) : power(-0.5, 0.5);
    }

    private double sign() {
        return random.nextBoolean() ? 1 : -1;
    }

    private double offset(double unit) {
        return random.nextInt(3) > 0 ? 0 : sign() * unit * power(-30, random.nextBoolean() ? 30 : 10);
    }

    private Case layers() {
        double unit = power(-30, 30);
        double noise = power(-15, 15);
        double[] edges = new double[random.nextInt(2, 6)];
        int anchor = random.nextInt(edges.length);
        edges[anchor] = offset(unit);
        for (int i = anchor + 1; i < edges.length; i++) {
            edges[i] =
                    Math.max(edges[i - 1] + unit * sometimesHostile(4, 30), edges[i - 1] + 4 * Math.ulp(edges[i - 1]));
        }
        for (int i = anchor - 1; i >= 0; i--) {
            edges[i] =
                    Math.min(edges[i + 1] - unit * sometimesHostile(4, 30), edges[i + 1] - 4 * Math.ulp(edges[i + 1]));
        }
        List<Slab> slabs = IntStream.range(1, edges.length)
                .mapToObj(i -> {
                    double sigma = noise * sometimesHostile(5, 15);
                    double drift = random.nextBoolean() ? 0 : sign() * sigma * sigma / unit * sometimesHostile(3, 30);
                    double skewness =
                            random.nextInt(5) > 0 ? random.nextDouble(-0.9, 0.9) : sign() * (1 - power(-15, 0));
                    return new Slab(edges[i - 1], edges[i], sigma, drift, skewness);
                })
                .toList();
        Slab home = slabs.get(random.nextInt(slabs.size()));
        double start = home.from + (home.to - home.from) * random.nextDouble(0.3, 0.7);
        double crossing = Math.pow((home.to - home.from) / home.sigma, 2);
        double horizon = crossing * 40 * sometimesHostile(3, 30);
        boolean reflects = random.nextBoolean();
        String model = "interfaces = "
                + slabs.subList(0, slabs.size() - 1).stream()
                        .map(slab -> "{at = " + slab.to + ", beta = " + slab.skewness + "}")
                        .toList()
                + ", sigma = " + slabs.stream().map(Slab::sigma).toList()
                + ", drift = " + slabs.stream().map(Slab::drift).toList()
                + ", lower = {at = " + edges[0] + ", kind = " + (reflects ? "reflecting" : "absorbing")
                + "}, upper = {at = " + edges[edges.length - 1] + ", kind = absorbing}, start = " + start
                + ", horizon = " + horizon;
        // From the rate 40/T on, the horizon hides under e^(−40) of the transform.
        return new Case(
                model,
                DoubleStream.of(40 / horizon, Math.max(40 / horizon, 1 / crossing))
                        .distinct()
                        .mapToObj(rate -> new Truth(
                                path -> path.fate() == Fate.ABSORBED_UPPER ? Math.exp(-rate * path.exitTime()) : 0,
                                upperExitTransform(slabs, reflects, start, rate)))
                        .toList());
    }

    /** E[e^(−λτ); exit above] = ψ(start)/ψ(wall), where Gψ = λψ. Its ratio q = ψ′/ψ is carried up, with no cancelling. */
    private static double upperExitTransform(List<Slab> slabs, boolean reflects, double start, double rate) {
        double q = reflects ? 0 : Double.POSITIVE_INFINITY;
        double logRise = 0;
        for (Slab slab : slabs) {
            double push = slab.drift / slab.sigma / slab.sigma;
            double wave = Math.sqrt(2 * rate) / slab.sigma;
            double root = Math.hypot(push, wave);
            double rising = push > 0 ? wave * (wave / (root + push)) : root - push;
            double falling = wave * (wave / rising);
            double[] cuts = slab.from < start && start < slab.to
                    ? new double[] {slab.from, start, slab.to}
                    : new double[] {slab.from, slab.to};
            for (int i = 1; i < cuts.length; i++) {
                double width = cuts[i] - cuts[i - 1];
                double decay = Math.exp(-2 * root * width);
                double rest = -Math.expm1(-2 * root * width);
                double growth = (q + falling) / (2 * root) * rest + decay;
                logRise += cuts[i - 1] >= start ? rising * width + Math.log(growth) : 0;
                q = Double.isInfinite(q)
                        ? (rising + falling * decay) / rest
                        : (q * ((rising + falling * decay) / (2 * root)) + wave * (wave / (2 * root)) * rest) / growth;
            }
            q *= (1 - slab.skewness) / (1 + slab.skewness);
        }
        return Math.exp(-logRise);
    }

    /** Each of these models is skew Brownian motion, to within the feature's width. */
    private Case narrowFeature() {
        double unit = power(-30, 30);
        double time = power(-30, 30);
        double at = offset(unit);
        double width = unit * power(-30, -5);
        double sigma = unit / Math.sqrt(time);
        double mass = sign() * (random.nextInt(4) > 0 ? random.nextDouble(0.1, 2) : power(0, 1.5));
        String u = "((x - " + at + ")/" + width + ")";
        String spike = ", sigma = " + sigma + ", drift = \"" + mass * sigma * sigma / width + "*";
        int kind = random.nextInt(4);
        double stretch = kind == 0 ? Math.exp(2 * Math.max(-3, Math.min(3, mass))) : 1;
        String feature = switch (kind) {
            case 0 -> ", a = \"" + sigma * sigma + "*" + stretch + "^(1 + tanh" + u + ")\"";
            case 1 -> spike + "exp(-" + u + "^2)/sqrt(pi)\"";
            case 2 -> spike + "step(" + u + ")*step(1 - " + u + ")\"";
            default -> spike + "max(0, 1 - abs" + u + ")\"";
        };
        double start = at - 0.3 * unit;
        SkewBrownianMotion law = new SkewBrownianMotion(kind == 0 ? (stretch - 1) / (stretch + 1) : Math.tanh(mass), 0);
        return new Case(
                "start = " + start + ", horizon = " + time + feature,
                DoubleStream.of(at - 0.5 * unit, at + 0.2 * unit * stretch)
                        .mapToObj(x -> new Truth(
                                path -> path.position(0) <= x ? 1 : 0,
                                law.cdf(1, (start - at) / unit, (x - at) / unit / (x > at ? stretch : 1))))
                        .toList());
    }

    /** A Bessel process of dimension δ has the scale function x^(2−δ). */
    private Case pole() {
        double unit = power(-30, 30);
        double sigma = power(-15, 15);
        double direction = sign();
        double at = offset(unit);
        double exponent = 2 - random.nextDouble(0.2, 2.1);
        double far = at + direction * Math.max(unit, 64 * Math.ulp(at));
        double near = at + direction * Math.max(unit * power(-30, -1), Math.ulp(at));
        double start = at + 0.3 * (far - at);
        DoubleUnaryOperator scale = x -> Math.pow((x - at) / (far - at), exponent);
        String model = "drift = \"" + (1 - exponent) / 2 * sigma * sigma + "/(x - " + at + ")\", sigma = " + sigma
                + ", lower = {at = " + Math.min(near, far) + ", kind = absorbing}, upper = {at = "
                + Math.max(near, far) + ", kind = absorbing}, start = " + start + ", horizon = "
                + Math.pow((far - at) / sigma, 2) * power(2, random.nextBoolean() ? 3 : 30);
        return new Case(
                model,
                List.of(new Truth(
                        path -> path.position(0) == near ? 1 : 0,
                        (1 - scale.applyAsDouble(start)) / (1 - scale.applyAsDouble(near)))));
    }
}
