package io.skewsim.internal.model.file;

import static io.skewsim.internal.numeric.NumberText.exact;

import io.skewsim.Method;
import io.skewsim.internal.formula.PathInput;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.PathColumns;
import io.skewsim.internal.model.file.RunSettings.Checking;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** Checks the keys that say how a model is run, each by itself and then against each other. */
record SettingsReader(Map<String, ConfigNode> keys, ParameterScope scope, Equation equation) {
    static final List<String> KEYS = List.of(
            "draws",
            "seed",
            "method",
            "step",
            "times",
            "local_time",
            "extremes",
            "save_draws",
            "check",
            "bins",
            "range",
            "partitions",
            "out",
            "published",
            "compare");

    /** {@code randomSeed} is present if the key {@code seed} asks for one. */
    RunSettings read(OptionalLong randomSeed) {
        Map<String, ConfigNode> published = given("published")
                .map(node -> node.fields(List.of("poisson_rate", "end_point_bound")))
                .orElse(Map.of());
        RunSettings settings = new RunSettings(
                given("draws")
                        .map(node -> scope.count(node, 1, RunSettings.MAX_DRAWS, "1e13 draws"))
                        .orElse(1_000_000L),
                randomSeed.orElseGet(() -> seed(given("seed"), scope)),
                randomSeed.isPresent(),
                given("method")
                        .map(node -> node.choice(List.of(Method.values()), Method::toString))
                        .orElse(Method.AUTO),
                given("step").map(scope::positive),
                equation.timeline().elapsed(),
                given("local_time").map(SettingsReader::isTrue).orElse(false)
                        || equation.pathInputs().stream()
                                .anyMatch(input ->
                                        PathColumns.interfaceOf(input.column()).isPresent()),
                given("extremes").map(SettingsReader::isTrue).orElse(false)
                        || equation.usesColumn(PathColumns.MAXIMUM)
                        || equation.usesColumn(PathColumns.MINIMUM),
                given("save_draws").map(SettingsReader::isTrue).orElse(false),
                given("check").map(SettingsReader::checking).orElse(Checking.OFF),
                given("bins").map(node -> (int) scope.count(node, 1, RunSettings.MAX_BINS, "1e6 bins over all times")),
                given("range").map(node -> EquationReader.interval(node, scope)),
                given("partitions").map(node -> (int) scope.count(node, 1, 100_000, "100,000 partitions")),
                given("out").map(ConfigNode::text),
                Optional.ofNullable(published.get("poisson_rate")).map(scope::positive),
                Optional.ofNullable(published.get("end_point_bound")).map(scope::positive),
                comparedSteps(keys.get("compare")));
        checkTogether(settings);
        return settings;
    }

    private Optional<ConfigNode> given(String key) {
        return Optional.ofNullable(keys.get(key));
    }

    static long seed(Optional<ConfigNode> given, ParameterScope scope) {
        return given.map(node -> scope.count(node, Long.MIN_VALUE, Long.MAX_VALUE, "2^63 - 1"))
                .orElse(1L);
    }

    private void checkTogether(RunSettings settings) {
        Method method = settings.method();
        boolean localTime = settings.localTime();
        boolean extremes = settings.extremes();
        long times = settings.times().size();
        if (settings.isDiscretised() && settings.step().isEmpty()) {
            throw keys.get("method").error(method + " needs a step; add one, as in --step 0.01");
        }
        if (!settings.isDiscretised() && settings.step().isPresent()) {
            throw keys.get("step").error("exact methods have no step; remove it, or choose euler or random-walk");
        }
        if (localTime && (settings.isDiscretised() || method == Method.PUBLISHED)) {
            throw keys.getOrDefault("local_time", keys.get("method"))
                    .error(method + " gives no local time; use the method auto");
        }
        if (method != Method.AUTO && method != Method.WALK && (extremes || equation.isEndless())) {
            throw keys.get("method")
                    .error(method + (extremes ? " gives no extremes" : " needs a finite horizon")
                            + "; use the method auto");
        }
        equation.expectations()
                .forEach((name, formula) ->
                        checkExpectation(name, keys.get("expectations").fields().get(name), extremes));
        if (settings.bins().orElse(0) * times > RunSettings.MAX_BINS) {
            throw keys.get("bins").error("over the limit of 1e6 bins over all times; give fewer bins or times");
        }
        long means = equation.expectations().size()
                + (localTime ? equation.interfaces().size() : 0L);
        if (means * times > 100_000) {
            throw keys.get(localTime && keys.containsKey("local_time") ? "local_time" : "expectations")
                    .error("over the limit of 100,000 expectations and local times over all times; give fewer");
        }
    }

    private void checkExpectation(String name, ConfigNode node, boolean extremes) {
        if (extremes && (name.equals(PathColumns.MAXIMUM) || name.equals(PathColumns.MINIMUM))) {
            throw node.error("skewsim reports a row of this name itself; choose another name");
        }
        equation.expectations().get(name).inputs().forEach(input -> {
            if (input.kind() == PathInput.Kind.POSITION_AT
                    && input.indexAmong(equation.timeline().readings()).isEmpty()) {
                throw node.error(exact(input.time()) + " is not one of the run's times; add it to times");
            }
            if (PathColumns.interfaceOf(input.column()).orElse(-1)
                    >= equation.interfaces().size()) {
                throw node.error("the model has " + equation.interfaces().size() + " interface(s), and so no "
                        + input.column() + "; declare the point under interfaces");
            }
        });
    }

    private Map<Method, List<Double>> comparedSteps(ConfigNode node) {
        Map<Method, List<Double>> steps = new EnumMap<>(Method.class);
        if (node != null) {
            node.fields(List.of("euler", "random_walk"))
                    .forEach((key, list) -> steps.put(
                            key.equals("euler") ? Method.EULER : Method.RANDOM_WALK,
                            list.items().stream().map(scope::positive).toList()));
        }
        return steps;
    }

    private static Checking checking(ConfigNode node) {
        if (node.text().equalsIgnoreCase("strict")) {
            return Checking.STRICT;
        }
        return isTrue(node, "true, false or strict") ? Checking.ON : Checking.OFF;
    }

    private static boolean isTrue(ConfigNode node) {
        return isTrue(node, "true or false");
    }

    private static boolean isTrue(ConfigNode node, String choices) {
        return switch (node.text().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw node.error("give " + choices);
        };
    }
}
