package io.skewsim.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.skewsim.Fit;
import io.skewsim.Method;
import io.skewsim.Reference;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.solver.ForwardSolver;
import io.skewsim.internal.summary.Runs;
import io.skewsim.internal.summary.Summary;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckTest {
    /** The most skewed test that a check makes: two classes, of which one expects 200 draws. Its tails are summed exactly. */
    @ParameterizedTest
    @ValueSource(ints = {10, 10_000, 1_000_000})
    void theWorstOfManyChecksKeepsItsLevel(int checks) {
        int draws = 1_000_000;
        double share = 200.001 / draws;
        BinomialDistribution counts = BinomialDistribution.of(draws, share);
        double falseAlarms = IntStream.range(0, 1000)
                .filter(count -> {
                    List<GoodnessOfFit.Significance> classes = List.of(
                            new GoodnessOfFit.Significance(count, share),
                            new GoodnessOfFit.Significance(draws - count, 1 - share));
                    return GoodnessOfFit.worstOf(
                                    checks, GoodnessOfFit.chiSquared(classes, 0).orElseThrow())
                            < Check.LEVEL;
                })
                .mapToDouble(counts::probability)
                .sum();
        assertThat(checks * falseAlarms).isBetween(Check.LEVEL / 10, Check.LEVEL);
    }

    /** The skewness and the permeability are those of its lower interface; the medium is by key. */
    private record Layer(
            double width,
            double skewness,
            String drift,
            String spread,
            String permeability,
            Map<String, String> medium,
            String killing) {}

    private static void assertAgreement(String model, int draws) {
        Check check = new Check(Runs.of(model + ", local_time = true", 0, draws));
        assertThat(check.solution().error()).as(model).isLessThan(1e-7);
        assertThat(check.tests())
                .as(model)
                .noneMatch(test -> Double.isNaN(test.p().orElse(1)));
        assertThat(check.p()).as("%s: %s", model, check.worst()).isGreaterThan(Fit.LEVEL);
    }

    @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void samplerAndSolverAgreeOnRandomLayeredModels(@ForAll("models") String model) {
        assertAgreement(model, 60_000);
    }

    @Property(tries = 20, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void theyAgreeBetweenRandomSingularEnds(@ForAll("modelsWithEnds") String model) {
        assertAgreement(model, 40_000);
    }

    /** Wright-Fisher with mutation, selection and an interface, moved along the line. Each δ is four times a rate. */
    @Provide
    Arbitrary<String> modelsWithEnds() {
        Arbitrary<String> kind = Arbitraries.of("reflecting", "absorbing");
        Arbitrary<String> parameters = Combinators.combine(
                        Arbitraries.of(0.0, -1.0, 0.3, 40.0),
                        between(0.002, 0.7),
                        between(0.002, 0.7),
                        between(-4, 4),
                        between(-0.8, 0.8))
                .as("parameters = {o = %s, u = %s, v = %s, s = %s, b = %s}"::formatted);
        return Combinators.combine(
                        parameters,
                        kind,
                        kind,
                        Arbitraries.of("", "interfaces = [{at = \"o + 0.4\", beta = b}],"),
                        Arbitraries.of("", "killing = 1,", "killing = \"3*(x - o)\","),
                        Arbitraries.of("o", "\"o + 1e-9\"", "\"o + 0.7\"", "\"o + 1\"", "{uniform = [o, \"o + 1\"]}"))
                .as("""
                        %s, lower = {at = o, kind = %s}, upper = {at = "o + 1", kind = %s}, %s %s start = %s
                        drift = "u*(o + 1 - x) - v*(x - o) + s*(x - o)*(o + 1 - x)", sigma = "sqrt((x - o)*(o + 1 - x))"
                        times = [0.1], horizon = 0.4"""::formatted);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # Ends with a residual drift: smooth in y², only bounded, and rough.
            drift = "1/x - x^3", sigma = 1, lower = {at = 0, kind = open}                                                         | 0
            drift = "0.3/tan(x)", sigma = 1, lower = {at = 0, kind = reflecting}, upper = {at = pi, kind = absorbing}             | 1
            diffusivity = "sin(pi*x)/9", lower = {at = 0, kind = reflecting}, upper = {at = 1, kind = reflecting}                 | 0.3
            drift = -0.5, diffusivity = "x - x^2", lower = {at = 0, kind = reflecting}, upper = {at = 1, kind = absorbing}        | 0.3
            diffusivity = "x^(4/3)*(1 + x)", lower = {at = 0, kind = reflecting}, upper = {at = 2, kind = reflecting}             | 0
            sigma = "x^0.6*(1 + x)", lower = {at = 0, kind = absorbing}, upper = {at = 3, kind = absorbing}                       | 1
            drift = "0.2 - x", sigma = "x^0.3", lower = {at = 0, kind = absorbing}                                                | 1
            drift = "1/x - 1", sigma = 1, lower = {at = 0, kind = reflecting}                                                     | 0
            drift = "12 - x", sigma = "sqrt(max(x, 0))", lower = {at = 0, kind = reflecting}                                      | 0
            # Points that are only not smooth, or 0/0.
            drift = "sin(x)/x", sigma = 1                                                                                         | 0
            drift = "(1 - cos(x))/x^2", sigma = "2 + sin(x)/x"                                                                    | -0.5
            drift = "0.1*(x + 40)/(1 - exp(-(x + 40)/10))", sigma = 5                                                             | -45
            diffusivity = "x/(exp(x) - 1)", lower = {at = 0, kind = reflecting}                                                   | 0
            drift = "-sign(x)*abs(x)^1.1", sigma = "1 + abs(x - 1)^2.3/(1 + x^2)"                                                 | 0.5
            drift = "-cbrt(x)^5 + exp(-1/x^2)", sigma = 1                                                                         | 0.3
            diffusivity = "x/(exp(x) - 1)", potential = "sin(x)/x", interfaces = [{at = 0}]                                       | 0.2
            drift = "-x^2*log(x)", sigma = 1, lower = {at = 0, kind = reflecting}                                                 | 1
            """)
    void theyAgreeBesideSingularPoints(String keys, double start) {
        assertAgreement(keys + ", horizon = 1, start = " + start, 60_000);
    }

    private static Arbitrary<Double> between(double from, double to) {
        return Arbitraries.integers()
                .between(0, 100)
                .withDistribution(RandomDistribution.uniform())
                .map(i -> from + (to - from) * i / 100);
    }

    @Provide
    Arbitrary<String> models() {
        Arbitrary<String> drift = Combinators.combine(
                        Arbitraries.of(
                                "%s",
                                "%s - x", "%s*cos(2*x)", "%s*tanh(3*x)", "x - x^3 + %s", "%s*min(abs(x + 0.77), 1)"),
                        between(-2, 2))
                .as(String::formatted);
        Arbitrary<String> spread = Combinators.combine(
                        Arbitraries.of("%s", "%s*(1.5 + sin(x))", "%s*sqrt(1 + x^2/4)"), between(0.3, 1.5))
                .as(String::formatted);
        Arbitrary<Map<String, String>> medium = Combinators.combine(
                        Arbitraries.of("0.3", "1", "0.5 + 0.3*tanh(2*x)"),
                        Arbitraries.of("1", "3", "2 + cos(x)"),
                        Arbitraries.of("0", "0.7", "x^2", "sin(2*x) + step(x - 0.05)"))
                .as((porosity, retardation, potential) ->
                        Map.of("porosity", porosity, "retardation", retardation, "potential", potential));
        Arbitrary<Layer> layer = Combinators.combine(
                        between(0.2, 1),
                        between(-1, 1),
                        drift,
                        spread,
                        Arbitraries.of("", ", permeability = 0.4", ", permeability = 3"),
                        medium,
                        Arbitraries.of("0", "1.5", "x^2", "max(sin(3*x), 0)"))
                .as(Layer::new);
        Arbitrary<String> wall = Arbitraries.of("", "reflecting", "absorbing", "reactive, rate = 0.8");
        return Combinators.combine(
                        layer.list().ofMinSize(1).ofMaxSize(4),
                        Arbitraries.of("sigma", "a", "diffusivity"),
                        wall,
                        wall,
                        Arbitraries.of("0", "-0.1", "{uniform = [-0.15, 0.15]}"),
                        Arbitraries.of("[]", "[0.3]"),
                        Arbitraries.of("none", "uniform", "by layer"))
                .as(CheckTest::model);
    }

    private static String model(
            List<Layer> layers,
            String convention,
            String lower,
            String upper,
            String start,
            String times,
            String killing) {
        boolean fick = convention.equals("diffusivity");
        double[] edges = new double[layers.size() + 1];
        edges[0] = -layers.get(0).width;
        for (int i = 0; i < layers.size(); i++) {
            edges[i + 1] = edges[i] + layers.get(i).width;
        }
        String interfaces = IntStream.range(1, layers.size())
                .mapToObj(i -> "{at = " + edges[i]
                        + (convention.equals("sigma") ? ", beta = " + layers.get(i).skewness : "")
                        + (fick && edges[i] != 0 ? layers.get(i).permeability : "") + "}")
                .collect(Collectors.joining(", "));
        return "interfaces = [" + interfaces + "], horizon = 1, start = " + start + ", times = " + times
                + Stream.of("porosity", "retardation", "potential")
                        .filter(key -> fick)
                        .map(key -> ", " + key + " = "
                                + layers.stream()
                                        .map(layer -> '"' + layer.medium.get(key) + '"')
                                        .toList())
                        .collect(Collectors.joining())
                + switch (killing) {
                    case "none" -> "";
                    case "uniform" -> ", killing = 0.6";
                    default ->
                        ", killing = "
                                + layers.stream()
                                        .map(layer -> '"' + layer.killing + '"')
                                        .toList();
                }
                + ", drift = "
                + layers.stream().map(layer -> '"' + layer.drift + '"').toList()
                + ", " + convention + " = "
                + layers.stream().map(layer -> '"' + layer.spread + '"').toList()
                + (lower.isEmpty() ? "" : ", lower = {at = " + edges[0] + ", kind = " + lower + "}")
                + (upper.isEmpty()
                        ? ""
                        : ", upper = {at = " + (edges[layers.size()] + 0.2) + ", kind = " + upper + "}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "diffusivity = [0.001, 1, 0.001], interfaces = [{at = 0}, {at = 0.1}], start = 0, horizon = 0.1",
                "diffusivity = [0.001, 0.002], interfaces = [{at = 0.5}], drift = 1, start = 0, horizon = 1",
                "sigma = 1, interfaces = [{at = 0, beta = 0.5}, {at = 0.01, beta = -0.9}], start = 0.1, horizon = 0.05",
                "sigma = 1, drift = [-1, \"2 - 9*x\", -2, 1], interfaces = [{at = 0, beta = 0.3}, {at = 0.2}, {at = 0.4, beta = -0.5}], start = 0, horizon = 0.5, times = [0.1, 0.2]",
                "sigma = 1, interfaces = [{at = 0, beta = 1}, {at = 1, beta = -1}], start = -0.5, horizon = 1",
                "sigma = [1, 2], drift = -1, interfaces = [{at = 0, beta = 1}], start = 0, horizon = 1",
                "sigma = 1, drift = -3, lower = {at = 0, kind = reflecting}, start = 0, horizon = 1",
                "sigma = 1, interfaces = [{at = 0.3, beta = 0.5}], start = \"0.1 + 0.2\", horizon = 1",
                "drift = \"max(min(x, 1), -1)\", a = \"2 + sign(x^2 - 2)\", start = 0.5, horizon = 1",
                "drift = \"2/(1 + exp(-1000*x))\", sigma = 1, start = 0.3, horizon = 1",
                "drift = \"x - x^3\", sigma = 0.7, interfaces = [{at = 0.2, beta = 0.3}], start = 0, horizon = 5, times = [0.01]",
                "sigma = \"0.3*sqrt(x*(1 - x))\", drift = 0.5 - x, lower = {at = 0, kind = open}, upper = {at = 1, kind = open}, start = 0.5, horizon = 4"
            })
    void andOnHardOnes(String model) {
        assertAgreement(model, Integer.getInteger("skewsim.draws", 60_000));
    }

    /** The draws come from one model and are judged by another. */
    @ParameterizedTest
    @CsvSource({"cosine-drift, 0.6, 0.61", "three-layers, 1.5, 1.52", "skew-ou, -x, -1.02*x"})
    void aSlightlyWrongModelFails(String name, String right, String wrong) {
        String model = new Reference(name).text();
        Summary run = Runs.of(model.replace(right, wrong), 0, 1_000_000);
        Summary misjudged = new Summary(
                ModelFile.parse(name, model).read().equation(), run.layout(), run.observables(), run.tally());
        assertThat(new Check(misjudged).verdict()).isEqualTo(Check.Verdict.FAILED);
    }

    /** Each time has the right law, but one path in ten has its two positions from different draws. */
    private static final class Spliced extends PathStream {
        private final PathStream honest;
        private final BlockRandom random;

        Spliced(PathSampler sampler, BlockRandom random) {
            super(2, 0, random);
            this.random = random;
            honest = sampler.open(random, false);
        }

        @Override
        public double start() {
            return 1;
        }

        @Override
        public void next() {
            honest.next();
            positions[0] = honest.position(0);
            if (random.uniform() < 0.1) {
                honest.next();
            }
            positions[1] = honest.position(1);
        }
    }

    @Test
    void rightMarginalsWithAWrongJointLawFail() {
        SamplingPlan plan = SamplingPlan.of(ModelFile.parse("m", new Reference("skew-ou").text() + "times = [0.5]")
                .read());
        PathSampler honest = plan.choice().sampler();
        PathSampler spliced = (random, localTime) -> new Spliced(honest, random);
        SamplingPlan.Choice choice =
                new SamplingPlan.Choice(Method.WALK, spliced, plan.choice().cost(), Optional.empty());
        Check check = new Check(
                Runs.of(new SamplingPlan(plan.request(), plan.domain(), plan.diffusion(), choice, ""), 0, 100_000));
        assertThat(check.verdict()).isEqualTo(Check.Verdict.FAILED);
        assertThat(check.tests().stream()
                        .filter(test -> test.p().orElse(1) < Fit.LEVEL)
                        .map(Check.Test::name))
                .containsExactly("joint law with time 0.5");
    }

    /** The variance of a fair coin's sample is not normal, and a law at one wall has none. */
    @ParameterizedTest
    @ValueSource(strings = {"absorbing}, start = 0.5", "absorbing}, start = 0.5001", "reflecting}, start = 0.3"})
    void pathsThatHaveAllEndedRaiseNoFalseAlarm(String keys) {
        assertAgreement(
                "sigma = 1, horizon = 1e6, upper = {at = 1, kind = absorbing}, lower = {at = 0, kind = " + keys,
                60_000);
    }

    @Test
    void aSolverThatRunsOutOfWorkGivesNoVerdict() {
        Summary run = Runs.of("drift = 1000, sigma = 1, start = 0, horizon = 1", 0, 1000);
        assertThat(new Check(run, times -> new ForwardSolver(run.equation(), times, 1e4)).verdict())
                .isEqualTo(Check.Verdict.INCONCLUSIVE);
    }

    /** One path in 1e10 gets above the interface, and those carry half of the mean. */
    @Test
    void aTailThatNoDrawHasSeenIsPointedOut() {
        Check check =
                new Check(Runs.of("sigma = [1, 1e10], interfaces = [{at = 0}], start = 0, horizon = 1", 0, 10_000));
        assertThat(check.cautions()).singleElement().asString().contains("missed a heavy tail");
        assertThat(new Check(Runs.of(new Reference("skew-ou").text(), 0, 10_000)).cautions())
                .isEmpty();
    }

    @Test
    void aHandfulOfDrawsSkipsTheTestsThatNeedMany() {
        Check check = new Check(Runs.of(new Reference("three-layers").text(), 0, 5));
        assertThat(check.verdict()).isEqualTo(Check.Verdict.PASSED);
        assertThat(check.tests().stream().filter(test -> test.p().isPresent()).map(Check.Test::name))
                .containsExactly("distribution function");
    }
}
