package io.skewsim.bench;

import io.skewsim.Interpolation;
import io.skewsim.Method;
import io.skewsim.Model;
import io.skewsim.Sampler;
import io.skewsim.WallKind;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.file.ModelText;
import io.skewsim.internal.sampling.DrawSource;
import io.skewsim.internal.sampling.Draws;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.sampling.walk.WalkSampler;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What is measured. A case is named model/method, or model/method/step. Paths are from the project's root. */
final class Cases {
    private Cases() {}

    static List<String> all() {
        List<String> cases = new ArrayList<>();
        for (String example : List.of("cosine-drift", "divergence-form")) {
            Stream.of(
                            "auto",
                            "walk",
                            "retrospective",
                            "published",
                            "euler/0.01",
                            "euler/0.0001",
                            "random-walk/0.1",
                            "random-walk/0.005")
                    .forEach(method -> cases.add(example + "/" + method));
        }
        for (String model : List.of("skew-ou", "two-valued-drift")) {
            Stream.of("auto", "walk", "retrospective").forEach(method -> cases.add(model + "/" + method));
        }
        Stream.of("three-layers", "sine", "clay-liner", "threshold-volatility", "cosine-drift-long", "ou", "cir")
                .forEach(model -> cases.add(model + "/auto"));
        Stream.of(
                        "cir-reaching-zero",
                        "cev-default",
                        "cev-negative-power",
                        "allele-fixation",
                        "allele-mutation",
                        "disc-from-centre",
                        "ocean-surface")
                .forEach(model -> cases.add(model + "/auto"));
        cases.add("cir-reaching-zero/euler/0.01");
        for (String model : List.of(
                "collapsing-bounds",
                "driven-neuron",
                "bounds-that-meet",
                "term-structure",
                "tide-across-layers",
                "day-and-night")) {
            cases.addAll(List.of(model + "/auto", model + "/euler/0.001"));
        }
        Stream.of(
                        "cosine-drift",
                        "threshold-volatility",
                        "knock-out",
                        "skew-ou",
                        "three-layers",
                        "imperfect-contact",
                        "cev-default")
                .forEach(model -> cases.addAll(List.of(model + "/moves", "extremes:" + model + "/auto")));
        for (String model : List.of("cosine-drift", "threshold-volatility", "three-layers", "cir-reaching-zero")) {
            cases.add("decaying:" + model + "/auto");
        }
        Stream.of(
                        "one-wall:reflecting",
                        "one-wall:reactive",
                        "two-walls:reflecting",
                        "two-walls:reactive",
                        "sand-and-clay",
                        "sand-and-clay-decay",
                        "imperfect-contact",
                        "free-energy-barrier",
                        "zero-coupon-bond",
                        "smooth-profile:formula",
                        "smooth-profile:1000",
                        "smooth-profile:10000",
                        "profile-pchip",
                        "profile-linear",
                        "profile-step")
                .forEach(model -> cases.add(model + "/auto"));
        Stream.of(
                        "horizon:10",
                        "horizon:100",
                        "horizon:1000",
                        "peclet:10",
                        "peclet:1000",
                        "peclet:100000",
                        "distant:0",
                        "distant:1",
                        "distant:1000",
                        "unreachable:1000",
                        "thin:0.1",
                        "thin:0.01")
                .forEach(model -> cases.add(model + "/walk"));
        return cases;
    }

    /** Makes a draw at each call. The method "moves" is the walk without its zigzag, which no public call can ask for. */
    static DoubleSupplier draws(String name) {
        if (!name.endsWith("/moves")) {
            return sampler(name).stream(1)::next;
        }
        SamplingPlan plan = SamplingPlan.of(
                ModelFile.at(reference(name.replace("/moves", ""))).read());
        PathSampler moves =
                WalkSampler.of(plan.diffusion(), plan.request().settings().timesAfterTheStart());
        return draws(new DrawSource(moves, Integer.MAX_VALUE, 1, plan.recording()));
    }

    static DoubleSupplier draws(DrawSource source) {
        Draws draws = new Draws(source, 0, Draws.UNCANCELLED);
        return () -> {
            draws.advance();
            return draws.path().position(0);
        };
    }

    static Sampler sampler(String name) {
        String[] parts = name.split("/", -1);
        Method method = Stream.of(Method.values())
                .filter(known -> known.toString().equals(parts[1]))
                .findFirst()
                .orElseThrow();
        Model model = method == Method.PUBLISHED
                ? Model.read(Path.of(
                        "conf", parts[0].equals("cosine-drift") ? "paper-example-1.conf" : "paper-example-2.conf"))
                : model(parts[0]);
        return parts.length > 2 ? model.sampler(method, Double.parseDouble(parts[2])) : model.sampler(method);
    }

    static Model model(String name) {
        String[] parts = name.split(":", -1);
        String value = parts[parts.length - 1];
        return switch (parts[0]) {
            case "ou" -> Model.parse("drift = -x, sigma = 1, start = 1, horizon = 1");
            case "cir" -> Model.parse("drift = \"2*(0.04 - x)\", sigma = \"0.3*sqrt(x)\", start = 0.04, horizon = 1");
            case "horizon" ->
                Model.parse(
                        "interfaces = [{at = 0, beta = -0.5}], drift = -x, sigma = 1, start = 1, horizon = " + value);
            // Péclet number vL/D = 1/D over the length 1 that the drift covers, with the interface halfway.
            case "peclet" ->
                Model.parse("interfaces = [{at = 0.5}], drift = 1, start = 0, horizon = 1, diffusivity = [1/" + value
                        + ", 2/" + value + "]");
            case "distant" -> layered(5, Integer.parseInt(value));
            case "unreachable" -> layered(15, Integer.parseInt(value));
            case "layers" -> layered(0.004, Integer.parseInt(value) - 2);
            case "thin" -> layered(Double.parseDouble(value), 1);
            // So slowly that few paths end early, which would save work.
            case "decaying" -> Model.parse(ModelText.read(reference(value)) + "\nkilling = 0.05");
            case "extremes" -> Model.read(reference(value)).withExtremes();
            case "smooth-profile" -> smoothProfile(value);
            case "one-wall" -> walled(value, "");
            case "two-walls" -> walled(value, "upper = {at = 2, kind = reflecting}");
            default -> Model.read(reference(name));
        };
    }

    private static Path reference(String name) {
        return Path.of("core/src/test/resources/reference", name + ".conf");
    }

    /** Mixing over a pycnocline, by its formula or as a table of so many rows. */
    private static Model smoothProfile(String rows) {
        Model.Builder model = Model.builder()
                .drift("-2e-4")
                .lower(0, WallKind.REFLECTING)
                .upper(60, WallKind.REFLECTING)
                .start(20)
                .horizon(21_600);
        if (rows.equals("formula")) {
            return model.diffusivity("1e-3 + 1e-2*exp(-((x - 12)/10)^2)").build();
        }
        int count = Integer.parseInt(rows);
        double[] x = IntStream.range(0, count)
                .mapToDouble(i -> 60.0 * i / (count - 1))
                .toArray();
        double[] y = Arrays.stream(x)
                .map(z -> 1e-3 + 1e-2 * Math.exp(-Math.pow((z - 12) / 10, 2)))
                .toArray();
        return model.table("K", x, y, Interpolation.PCHIP).diffusivity("K(x)").build();
    }

    private static Model walled(String kind, String more) {
        return Model.parse("diffusivity = 1, start = 0.5, horizon = 1, lower = {at = 0, kind = " + kind
                + (kind.equals("reactive") ? ", rate = 0.25}, " : "}, ") + more);
    }

    /** An interface near the start, and further ones 0.004 apart. */
    private static Model layered(double from, int count) {
        Stream<String> furtherInterfaces = IntStream.range(0, count)
                .mapToObj(i -> ", {at = " + (from + i * 0.004) + ", beta = " + (i % 2 - 0.5) + "}");
        return Model.parse("drift = sin(x), sigma = 1, start = -0.2, horizon = 1, interfaces = [{at = 0, beta = 0.5}"
                + furtherInterfaces.collect(Collectors.joining()) + "]");
    }
}
