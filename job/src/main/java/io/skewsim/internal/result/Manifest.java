package io.skewsim.internal.result;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.skewsim.InvalidInputException;
import io.skewsim.internal.check.Check;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.file.RunSettings;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.sampling.Draws;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.sampling.path.Work;
import io.skewsim.internal.summary.Tally;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.StreamSupport;

/**
 * The contents of run.json, or the same parts for one case of a sweep. Only this class and {@link ModelJson} know the
 * keys; other classes set and get typed parts. A part stands in the file where it was first set. A manifest that was
 * read keeps all that is not set again, so checking the run of another release preserves what that release recorded.
 */
public final class Manifest implements Serializable {
    public static final int FORMAT_VERSION = 1;
    private static final ObjectMapper JSON = new ObjectMapper();

    private static final long serialVersionUID = 1;

    /** A part of a command that is timed. */
    public enum Phase {
        SPARK_START,
        SAMPLING,
        CHECK,
        TABLES,
        TOTAL,
        REPORT
    }

    /** The Spark application that ran a command. */
    public record Application(String sparkVersion, String master, String deployMode, String id) {}

    /** Why a case of a sweep has no results, and whether the cause was bad input. */
    record Failure(String reason, boolean isRefusal) {}

    private final ObjectNode json;

    /** An empty manifest, as that of a case begins. */
    public Manifest() {
        this(JSON.createObjectNode());
    }

    private Manifest(ObjectNode json) {
        this.json = json;
    }

    public static Manifest begin(ResultKind kind, Equation equation, String command) {
        ObjectNode json = JSON.createObjectNode()
                .put("format_version", FORMAT_VERSION)
                .put("stream_version", Draws.STREAM_VERSION)
                .put("skewsim_version", Version.number())
                .put("kind", kind.key())
                .put("command", command);
        EquationText.lines(equation).forEach(json.putArray("equation")::add);
        ModelJson.describe(json.putObject("model"), equation);
        return new Manifest(json);
    }

    /** Reads a folder's run.json, and refuses one of another program or a later format. Empty if it is not JSON. */
    public static Optional<Manifest> ofFile(byte[] bytes, String folder) throws IOException {
        try {
            if (JSON.readTree(bytes) instanceof ObjectNode json
                    && json.path("format_version").isInt()) {
                requireKnownFormat(json.path("format_version").asInt(), folder);
                return Optional.of(new Manifest(json));
            }
        } catch (JsonProcessingException e) {
            return Optional.empty();
        }
        throw new InvalidInputException(folder + " has a run.json that skewsim did not write; check the path");
    }

    public static void requireKnownFormat(int version, String folder) {
        if (version > FORMAT_VERSION) {
            throw new InvalidInputException(folder + " has format version " + version + " and this release reads up to "
                    + FORMAT_VERSION + "; upgrade skewsim");
        }
    }

    public byte[] toFile() throws IOException {
        return JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(json);
    }

    public String toPrettyString() {
        return json.toPrettyString();
    }

    static Manifest ofCompactString(String text) throws IOException {
        return new Manifest(JSON.readValue(text, ObjectNode.class));
    }

    String toCompactString() {
        return json.toString();
    }

    public int streamVersion() {
        return json.path("stream_version").asInt();
    }

    public void setStreamVersion(int version) {
        json.put("stream_version", version);
    }

    /** The release of skewsim that wrote it. */
    public String release() {
        return json.path("skewsim_version").asText();
    }

    public ResultKind kind() {
        return constant(ResultKind.values(), ResultKind::key, json.path("kind")).orElse(ResultKind.RUN);
    }

    public String command() {
        return json.path("command").asText();
    }

    public List<String> equationLines() {
        return texts(json.path("equation"));
    }

    public ModelJson model() {
        return new ModelJson(json.path("model"));
    }

    public List<String> cautions() {
        return texts(json.path("cautions"));
    }

    public void addCaution(String caution) {
        json.withArray("/cautions").add(caution);
    }

    /** Empty if no one method made the results, as for {@code density} and {@code compare}. */
    public Optional<MethodUsed> method() {
        Optional<String> inexactness = json.path("exact").asBoolean()
                ? Optional.empty()
                : Optional.of(json.path("not_exact_because").asText());
        return text(json.path("method"))
                .map(name -> new MethodUsed(name, text(json.path("method_reason")), inexactness));
    }

    public void setMethod(MethodUsed method) {
        json.put("method", method.name());
        method.reason().ifPresent(reason -> json.put("method_reason", reason));
        json.put("exact", method.isExact());
        method.inexactness().ifPresent(why -> json.put("not_exact_because", why));
    }

    /** Adds the plan's cautions, and sets its method. */
    public void addPlan(SamplingPlan plan) {
        plan.cautions().forEach(this::addCaution);
        setMethod(new MethodUsed(
                plan.choice().method().toString(),
                Optional.of(plan.reason()),
                plan.choice().inexactness()));
    }

    /** The metadata of the Parquet files of these results. */
    public Map<String, String> footer() {
        return method().map(MethodUsed::footer).orElse(Map.of());
    }

    /** The number of draws: of each method for {@code compare}, and of the representative case for a sweep. */
    public long draws() {
        return json.path("draws").asLong();
    }

    public long seed() {
        return json.path("seed").asLong();
    }

    public void setDrawsAndSeed(long draws, long seed) {
        json.put("draws", draws).put("seed", seed);
    }

    public boolean savesDraws() {
        return json.at("/settings/save_draws").asBoolean();
    }

    /** Records the settings under the keys of a model file, with the method that is named here. */
    public void setSettings(ModelFile.Request request, String method) {
        RunSettings settings = request.settings();
        setDrawsAndSeed(settings.draws(), settings.seed());
        ObjectNode resolved = json.putObject("settings")
                .put("draws", settings.draws())
                .put("seed", settings.seed())
                .put("method", method)
                .put("local_time", settings.localTime())
                .put("save_draws", settings.saveDraws());
        if (settings.extremes()) {
            resolved.put("extremes", true);
        }
        setChecking(settings);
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

    /** Sets the one setting that may change once the draws are made. */
    public void setChecking(RunSettings settings) {
        ObjectNode resolved = json.withObject("/settings");
        if (settings.check() == RunSettings.Checking.STRICT) {
            resolved.put("check", "strict");
        } else {
            resolved.put("check", settings.isChecked());
        }
    }

    public boolean hasTimings() {
        return json.has("timings");
    }

    public void setResumedFromDraw(long draw) {
        json.withObject("/timings").put("resumed_from_draw", draw);
    }

    public void setSeconds(Phase phase, double seconds) {
        json.withObject("/timings").put(phase.name().toLowerCase(Locale.ROOT) + "_seconds", seconds);
    }

    public void setApplication(Application application) {
        json.putObject("spark")
                .put("version", application.sparkVersion())
                .put("master", application.master())
                .put("deploy_mode", application.deployMode())
                .put("application_id", application.id());
    }

    /** The number of draws, and the amount of each kind of work that they took, by name. */
    Map<String, Long> counts() {
        Map<String, Long> counts = new LinkedHashMap<>();
        JsonNode all = json.path("counts");
        all.fieldNames()
                .forEachRemaining(name -> counts.put(name, all.path(name).asLong()));
        return counts;
    }

    /** For a sweep, the draws of all its cases together. */
    long drawsInAll() {
        return json.at("/counts/draws").asLong();
    }

    void setCounts(Map<String, Long> counts) {
        counts.forEach(json.putObject("counts")::put);
    }

    /** Sets the counts and the acceptance rates. */
    public void setWork(Tally tally) {
        ObjectNode counts = json.putObject("counts").put("draws", tally.draws());
        for (Work kind : Work.values()) {
            if (tally.work(kind) > 0) {
                counts.put(kind.key(), tally.work(kind));
            }
        }
        AcceptanceRates.ratios(tally).forEach(json.putObject("acceptance")::put);
    }

    public Optional<SolverAccuracy> solver() {
        return part("solver")
                .map(solver -> new SolverAccuracy(
                        solver.path("error").asDouble(), solver.path("accurate").asBoolean()));
    }

    public void setSolver(SolverAccuracy solver) {
        json.putObject("solver").put("error", solver.error()).put("accurate", solver.isAccurate());
    }

    public Optional<CheckResult> check() {
        return part("check")
                .map(check -> new CheckResult(
                        constant(Check.Verdict.values(), Check.Verdict::key, check.path("verdict"))
                                .orElse(Check.Verdict.INCONCLUSIVE),
                        check.path("p_value").asDouble(),
                        check.path("level").asDouble(),
                        check.path("solver_error").asDouble(),
                        text(check.path("not_checked_because")),
                        text(check.path("skewsim_version")),
                        texts(check.path("cautions")),
                        list(check.path("tests"), Manifest::test),
                        check.has("case") ? OptionalInt.of(check.path("case").asInt()) : OptionalInt.empty()));
    }

    private static Check.Test test(JsonNode test) {
        return new Check.Test(
                test.path("name").asText(),
                test.path("time").asDouble(),
                test.hasNonNull("p_value")
                        ? OptionalDouble.of(test.path("p_value").asDouble())
                        : OptionalDouble.empty());
    }

    public void setCheck(CheckResult check) {
        ObjectNode out = json.putObject("check")
                .put("verdict", check.verdict().key())
                .put("passed", check.verdict() == Check.Verdict.PASSED)
                .put("p_value", check.p())
                .put("level", check.level())
                .put("solver_error", check.solverError());
        check.whyUnchecked().ifPresent(why -> out.put("not_checked_because", why));
        check.release().ifPresent(release -> out.put("skewsim_version", release));
        if (check.release().isPresent() || !check.cautions().isEmpty()) { // release 0.1.0 wrote neither key
            check.cautions().forEach(out.putArray("cautions")::add);
        }
        ArrayNode tests = out.putArray("tests");
        for (Check.Test test : check.tests()) {
            ObjectNode entry = tests.addObject()
                    .put("name", test.name())
                    .put("time", test.time())
                    .putNull("p_value");
            test.p().ifPresent(p -> entry.put("p_value", p));
        }
        check.worstCase().ifPresent(index -> out.put("case", index));
    }

    public void removeCheck() {
        json.remove("check");
    }

    /** The case of a sweep whose model and settings are recorded. */
    public int representativeCase() {
        return json.at("/sweep/model_of_case").asInt();
    }

    public void setRepresentativeCase(int index) {
        json.withObject("/sweep").put("model_of_case", index);
    }

    public Optional<SweepResult> sweep() {
        return part("sweep")
                .map(sweep -> new SweepResult(
                        sweep.path("cases").asInt(),
                        sweep.path("failed").asInt(),
                        sweep.path("refused").asInt(),
                        sweep.path("warned").asInt(),
                        sweep.has("first_seed")
                                ? Optional.of(new Sweep.Seeds(
                                        sweep.path("first_seed").asLong(),
                                        sweep.path("last_seed").asLong()))
                                : Optional.empty(),
                        texts(sweep.path("names"))));
    }

    void setSweep(SweepResult sweep) {
        ObjectNode out = json.withObject("/sweep")
                .put("cases", sweep.cases())
                .put("failed", sweep.failed())
                .put("refused", sweep.refused())
                .put("warned", sweep.warned());
        sweep.seeds()
                .ifPresent(seeds -> out.put("first_seed", seeds.first())
                        .put("last_seed", seeds.last())
                        .put("next_free_seed", seeds.nextFree()));
        sweep.names().forEach(out.putArray("names")::add);
    }

    Optional<Failure> failure() {
        return text(json.path("failure"))
                .map(reason -> new Failure(reason, json.path("refused").asBoolean()));
    }

    void setFailure(Failure failure) {
        json.put("failure", failure.reason()).put("refused", failure.isRefusal());
    }

    /** The names of all the tables in the folder, apart from the draws. */
    public List<String> tables() {
        return texts(json.path("tables"));
    }

    public void setTables(Collection<String> names) {
        names.forEach(json.putArray("tables")::add);
    }

    private Optional<JsonNode> part(String key) {
        return Optional.of(json.path(key)).filter(JsonNode::isObject);
    }

    private static Optional<String> text(JsonNode node) {
        return Optional.ofNullable(node.textValue());
    }

    private static List<String> texts(JsonNode array) {
        return list(array, JsonNode::asText);
    }

    private static <T> List<T> list(JsonNode array, Function<JsonNode, T> item) {
        return StreamSupport.stream(array.spliterator(), false).map(item).toList();
    }

    private static <E> Optional<E> constant(E[] constants, Function<E, String> key, JsonNode node) {
        return Arrays.stream(constants)
                .filter(constant -> key.apply(constant).equals(node.asText()))
                .findFirst();
    }
}
