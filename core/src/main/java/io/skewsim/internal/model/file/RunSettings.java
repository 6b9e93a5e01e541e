package io.skewsim.internal.model.file;

import static io.skewsim.internal.numeric.NumberText.exact;

import io.skewsim.Method;
import io.skewsim.internal.formula.PathInput;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Interval;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;

/**
 * The settings of a run, from the model file or from flags.
 *
 * @param seedIsRandom whether the seed was drawn, as {@code seed = random} asks
 * @param times those elapsed since the start: increasing from 0 or more, and ending with the horizon
 * @param poissonRate K of the published algorithm, in place of the derived one
 * @param endPointBound its bound on exp(B(y) − B(x₀)), likewise
 * @param comparedSteps the steps that {@code compare} tries, for each scheme that names any
 */
public record RunSettings(
        long draws,
        long seed,
        boolean seedIsRandom,
        Method method,
        Optional<Double> step,
        List<Double> times,
        boolean localTime,
        boolean extremes,
        boolean saveDraws,
        Checking check,
        Optional<Integer> bins,
        Optional<Interval> range,
        Optional<Integer> partitions,
        Optional<String> out,
        Optional<Double> poissonRate,
        Optional<Double> endPointBound,
        Map<Method, List<Double>> comparedSteps) {

    /** Whether a run is tested against the solver, and whether only a pass will do. */
    public enum Checking {
        OFF,
        ON,
        STRICT
    }

    public static final int MAX_BINS = 1_000_000;
    public static final long MAX_DRAWS = 10_000_000_000_000L;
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
    public static final int MAX_TIMES = 10_000;

    /** {@code randomSeed} is present if the key {@code seed} asks for one. */
    static RunSettings read(
            Map<String, ConfigNode> keys, ParameterScope scope, Equation equation, OptionalLong randomSeed) {
        Function<String, Optional<ConfigNode>> given = key -> Optional.ofNullable(keys.get(key));
        Map<String, ConfigNode> published = given.apply("published")
                .map(node -> node.fields(List.of("poisson_rate", "end_point_bound")))
                .orElse(Map.of());
        RunSettings settings = new RunSettings(
                given.apply("draws")
                        .map(node -> scope.count(node, 1, MAX_DRAWS, "1e13 draws"))
                        .orElse(1_000_000L),
                randomSeed.orElseGet(() -> seed(given.apply("seed"), scope)),
                randomSeed.isPresent(),
                given.apply("method")
                        .map(node -> node.choice(List.of(Method.values()), Method::toString))
                        .orElse(Method.AUTO),
                given.apply("step").map(scope::positive),
                equation.timeline().elapsed(),
                given.apply("local_time").map(RunSettings::isTrue).orElse(false)
                        || equation.uses(PathInput.Kind.LOCAL_TIME),
                given.apply("extremes").map(RunSettings::isTrue).orElse(false)
                        || equation.uses(PathInput.Kind.MAXIMUM)
                        || equation.uses(PathInput.Kind.MINIMUM),
                given.apply("save_draws").map(RunSettings::isTrue).orElse(false),
                given.apply("check").map(RunSettings::checking).orElse(Checking.OFF),
                given.apply("bins").map(node -> (int) scope.count(node, 1, MAX_BINS, "1e6 bins over all times")),
                given.apply("range").map(node -> EquationReader.interval(node, scope)),
                given.apply("partitions").map(node -> (int) scope.count(node, 1, 100_000, "100,000 partitions")),
                given.apply("out").map(ConfigNode::text),
                Optional.ofNullable(published.get("poisson_rate")).map(scope::positive),
                Optional.ofNullable(published.get("end_point_bound")).map(scope::positive),
                comparedSteps(keys.get("compare"), scope));
        settings.checkTogether(keys, equation);
        return settings;
    }

    static long seed(Optional<ConfigNode> given, ParameterScope scope) {
        return given.map(node -> scope.count(node, Long.MIN_VALUE, Long.MAX_VALUE, "2^63 - 1"))
                .orElse(1L);
    }

    public double[] timesAfterTheStart() {
        return times.stream()
                .mapToDouble(Double::doubleValue)
                .filter(time -> time > 0)
                .toArray();
    }

    public boolean isChecked() {
        return check != Checking.OFF;
    }

    public boolean isDiscretised() {
        return method == Method.EULER || method == Method.RANDOM_WALK;
    }

    private void checkTogether(Map<String, ConfigNode> keys, Equation equation) {
        if (isDiscretised() && step.isEmpty()) {
            throw keys.get("method").error(method + " needs a step; add one, as in --step 0.01");
        }
        if (!isDiscretised() && step.isPresent()) {
            throw keys.get("step").error("exact methods have no step; remove it, or choose euler or random-walk");
        }
        if (localTime && (isDiscretised() || method == Method.PUBLISHED)) {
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
                        checkExpectation(name, keys.get("expectations").fields().get(name), equation));
        if ((long) bins.orElse(0) * times.size() > MAX_BINS) {
            throw keys.get("bins").error("over the limit of 1e6 bins over all times; give fewer bins or times");
        }
        long means = equation.expectations().size()
                + (localTime ? equation.interfaces().size() : 0L);
        if (means * times.size() > 100_000) {
            throw keys.get(localTime && keys.containsKey("local_time") ? "local_time" : "expectations")
                    .error("over the limit of 100,000 expectations and local times over all times; give fewer");
        }
    }

    private void checkExpectation(String name, ConfigNode node, Equation equation) {
        if (extremes && name.matches("maximum|minimum")) {
            throw node.error("skewsim reports a row of this name itself; choose another name");
        }
        equation.expectations().get(name).inputs().forEach(input -> {
            if (input.kind() == PathInput.Kind.POSITION_AT
                    && input.indexAmong(equation.timeline().readings()).isEmpty()) {
                throw node.error(exact(input.argument()) + " is not one of the run's times; add it to times");
            }
            if (input.kind() == PathInput.Kind.LOCAL_TIME
                    && input.argument() >= equation.interfaces().size()) {
                throw node.error(
                        "the model has " + equation.interfaces().size() + " interface(s), and so no local_time_"
                                + exact(input.argument() + 1) + "; declare the point under interfaces");
            }
        });
    }

    private static Map<Method, List<Double>> comparedSteps(ConfigNode node, ParameterScope scope) {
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
