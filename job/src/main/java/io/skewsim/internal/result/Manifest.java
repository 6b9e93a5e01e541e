package io.skewsim.internal.result;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.skewsim.InvalidInputException;
import io.skewsim.Method;
import io.skewsim.internal.check.Check;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.file.RunSettings;
import io.skewsim.internal.sampling.Draws;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.sampling.path.Work;
import io.skewsim.internal.solver.Solution;
import io.skewsim.internal.summary.Tally;
import java.util.List;
import java.util.Map;

/** The parts of run.json. */
public final class Manifest {
    public static final int FORMAT_VERSION = 1;
    public static final ObjectMapper JSON = new ObjectMapper();

    /** In a check: why none could be made. */
    static final String UNCHECKED = "not_checked_because";

    private Manifest() {}

    public static void requireReadable(JsonNode manifest, String folder) {
        if (!manifest.path("format_version").isInt()) {
            throw new InvalidInputException(folder + " has a run.json that skewsim did not write; check the path");
        }
        requireKnownFormat(manifest.path("format_version").asInt(), folder);
    }

    public static void requireKnownFormat(int version, String folder) {
        if (version > FORMAT_VERSION) {
            throw new InvalidInputException(folder + " has format version " + version + " and this release reads up to "
                    + FORMAT_VERSION + "; upgrade skewsim");
        }
    }

    /** What each Parquet file says of itself, so that one copied elsewhere still tells whether it is exact. */
    public static Map<String, String> footer(JsonNode manifest) {
        return manifest.has("exact")
                ? Map.of(
                        "skewsim.method",
                        manifest.path("method").asText(),
                        "skewsim.exact",
                        manifest.path("exact").asText())
                : Map.of();
    }

    public static ObjectNode begin(String kind, Equation equation, String command) {
        ObjectNode manifest = JSON.createObjectNode()
                .put("format_version", FORMAT_VERSION)
                .put("stream_version", Draws.STREAM_VERSION)
                .put("skewsim_version", Version.number())
                .put("kind", kind)
                .put("command", command);
        EquationText.lines(equation).forEach(manifest.putArray("equation")::add);
        ModelJson.describe(manifest.putObject("model"), equation);
        return manifest;
    }

    public static void cautions(ObjectNode manifest, List<String> cautions) {
        cautions.forEach(caution -> caution(manifest, caution));
    }

    public static void caution(ObjectNode manifest, String caution) {
        manifest.withArray("/cautions").add(caution);
    }

    public static void describePlan(ObjectNode manifest, SamplingPlan plan) {
        describeMethod(manifest, plan);
        describeSettings(manifest, plan.request(), plan.choice().method());
    }

    public static void describeMethod(ObjectNode manifest, SamplingPlan plan) {
        cautions(manifest, plan.cautions());
        manifest.put("method", plan.choice().method().toString())
                .put("method_reason", plan.reason())
                .put("exact", plan.choice().inexactness().isEmpty());
        plan.choice().inexactness().ifPresent(why -> manifest.put("not_exact_because", why));
    }

    public static void describeSettings(ObjectNode manifest, ModelFile.Request request, Method method) {
        RunSettings settings = request.settings();
        ObjectNode resolved = manifest.put("draws", settings.draws())
                .put("seed", settings.seed())
                .putObject("settings")
                .put("draws", settings.draws())
                .put("seed", settings.seed())
                .put("method", method.toString())
                .put("local_time", settings.localTime())
                .put("save_draws", settings.saveDraws());
        if (settings.extremes()) {
            resolved.put("extremes", true);
        }
        describeChecking(resolved, settings);
        request.equation().timeline().readings().forEach(resolved.putArray("times")::add);
        settings.step().ifPresent(step -> resolved.put("step", step));
        settings.bins().ifPresent(bins -> resolved.put("bins", bins));
        settings.range()
                .ifPresent(
                        range -> resolved.putArray("range").add(range.lower()).add(range.upper()));
        ObjectNode published = JSON.createObjectNode();
        settings.poissonRate().ifPresent(rate -> published.put("poisson_rate", rate));
        settings.endPointBound().ifPresent(bound -> published.put("end_point_bound", bound));
        if (!published.isEmpty()) {
            resolved.set("published", published);
        }
    }

    public static void describeChecking(ObjectNode resolved, RunSettings settings) {
        if (settings.check() == RunSettings.Checking.STRICT) {
            resolved.put("check", "strict");
        } else {
            resolved.put("check", settings.isChecked());
        }
    }

    public static void describeWork(ObjectNode manifest, Tally tally) {
        ObjectNode counts = manifest.putObject("counts").put("draws", tally.draws());
        for (Work kind : Work.values()) {
            if (tally.work(kind) > 0) {
                counts.put(kind.key(), tally.work(kind));
            }
        }
        AcceptanceRates.ratios(tally).forEach(manifest.putObject("acceptance")::put);
    }

    public static void describeSolver(ObjectNode manifest, double error) {
        manifest.putObject("solver").put("error", error).put("accurate", error <= Solution.TOLERANCE);
    }

    static ObjectNode describeVerdict(ObjectNode check, Check.Verdict verdict, double p, double solverError) {
        return check.put("verdict", verdict.key())
                .put("passed", verdict == Check.Verdict.PASSED)
                .put("p_value", p)
                .put("level", Check.LEVEL)
                .put("solver_error", solverError);
    }

    public static void describeCheck(ObjectNode manifest, Check check) {
        describeTests(
                describeVerdict(manifest.putObject("check"), check.verdict(), check.p(), check.solverError()),
                check.tests(),
                check.cautions());
    }

    /** For a check that is no more than these tests, combined by Bonferroni's bound. */
    public static void describeCheck(ObjectNode manifest, List<Check.Test> tests, double solverError, String caution) {
        double p = Check.bonferroni(tests);
        Check.Verdict verdict = solverError > Solution.TOLERANCE
                ? Check.Verdict.INCONCLUSIVE
                : p < Check.LEVEL ? Check.Verdict.FAILED : Check.Verdict.PASSED;
        describeTests(describeVerdict(manifest.putObject("check"), verdict, p, solverError), tests, List.of(caution));
    }

    public static void describeNoCheck(ObjectNode manifest, String why) {
        describeTests(
                describeVerdict(manifest.putObject("check"), Check.Verdict.INCONCLUSIVE, 1, 0)
                        .put(UNCHECKED, why),
                List.of(),
                List.of(why));
    }

    private static void describeTests(ObjectNode out, List<Check.Test> all, List<String> cautions) {
        out.put("skewsim_version", Version.number());
        cautions.forEach(out.putArray("cautions")::add);
        ArrayNode tests = out.putArray("tests");
        for (Check.Test test : all) {
            ObjectNode entry = tests.addObject()
                    .put("name", test.name())
                    .put("time", test.time())
                    .putNull("p_value");
            test.p().ifPresent(p -> entry.put("p_value", p));
        }
    }
}
