package io.skewsim.internal.check;

import io.skewsim.ScaledProperty;
import java.util.List;
import java.util.Map;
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

/** The sampler and the solver agree on seeded random models. */
class RandomModelsTest {
    /** The skewness and the permeability are those of its lower interface; the medium maps a model's key to its formula. */
    private record Layer(
            double width,
            double skewness,
            String drift,
            String spread,
            String permeability,
            Map<String, String> medium,
            String killing) {}

    @ScaledProperty
    @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void samplerAndSolverAgreeOnRandomLayeredModels(@ForAll("models") String model) {
        CheckTest.assertAgreement(model, 60_000);
    }

    @ScaledProperty
    @Property(tries = 20, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void theyAgreeBetweenRandomSingularEnds(@ForAll("modelsWithEnds") String model) {
        CheckTest.assertAgreement(model, 40_000);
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
                .as(RandomModelsTest::model);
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
}
