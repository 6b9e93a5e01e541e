package io.skewsim.internal.folder;

import static io.skewsim.internal.numeric.NumberText.exact;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.skewsim.InvalidInputException;
import io.skewsim.Method;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.Interpolant;
import io.skewsim.internal.formula.TableRows;
import io.skewsim.internal.formula.Timeline;
import io.skewsim.internal.formula.parse.Spelling;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.file.RunSettings;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.NumberText;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.result.Manifest;
import io.skewsim.internal.sampling.Draws;
import io.skewsim.internal.sampling.SamplingPlan;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.io.MD5Hash;

/** Everything that two commands must share to add draws to one folder. Long values are kept as digests. */
public record RunIdentity(Map<String, String> values) {
    private static final String DIGEST = "#";
    private static final String ABSENT = "none";
    private static final int LONGEST_VALUE = 100;

    private static final String STREAM = "stream version";
    private static final String METHOD = "method";
    private static final String SEED = "seed";

    /** This key is not compared, since a command that gives the drawn seed as a number is the same run. */
    private static final String RANDOM_SEED = "seed is random";

    public static RunIdentity of(SamplingPlan plan) {
        return of(plan.request(), plan.choice().method(), Draws.STREAM_VERSION);
    }

    /**
     * The identity of a sweep, where {@code sample} is the request of one of its cases. One case does not show how the
     * model uses the values of the others, so the model's wording counts too.
     */
    public static RunIdentity of(String kind, Sweep sweep, ModelFile.Request sample, int streamVersion) {
        Map<String, String> values = of(sample, sample.settings().method(), streamVersion).values;
        sweep.file().randomSeed().ifPresent(seed -> values.put(RANDOM_SEED, "true"));
        values.put("the sweep", "a " + kind + " of " + sweep.size() + " cases");
        MessageDigest cases = MD5Hash.getDigester();
        sweep.canonical().forEach(text -> cases.update((text + "\n").getBytes(UTF_8)));
        values.put("list of cases", DIGEST + HexFormat.of().formatHex(cases.digest()));
        sweep.file().asWritten().forEach((key, text) -> values.put("wording of " + key, digest(text)));
        values.put(
                "data",
                digest(sweep.file().files().all().values().stream()
                        .map(rows -> digest(rows.origin().file() + text(rows)))
                        .sorted()
                        .collect(Collectors.joining())));
        return new RunIdentity(values);
    }

    /**
     * The identity that a request would have had in the release that wrote this one, whose {@code auto} may have picked
     * another method.
     */
    public RunIdentity asItsReleaseSees(ModelFile.Request request) {
        Method asked = request.settings().method();
        Method method = Stream.of(Method.WALK, Method.RETROSPECTIVE)
                .filter(exact -> asked == Method.AUTO && exact.toString().equals(valueOf(METHOD)))
                .findFirst()
                .orElse(asked);
        return of(request, method, streamVersion());
    }

    public int streamVersion() {
        return Integer.parseInt(valueOf(STREAM));
    }

    public long seed() {
        return Long.parseLong(valueOf(SEED));
    }

    public boolean hasRandomSeed() {
        return values.containsKey(RANDOM_SEED);
    }

    public String method() {
        return valueOf(METHOD);
    }

    private static RunIdentity of(ModelFile.Request request, Method method, int streamVersion) {
        Equation equation = request.equation();
        RunSettings settings = request.settings();
        Map<String, String> values = new LinkedHashMap<>();
        values.put(STREAM, Integer.toString(streamVersion));
        values.put("convention", equation.convention().key());
        if (equation.calculus() != Equation.Calculus.ITO) {
            values.put(Equation.Calculus.KEY, equation.calculus().key());
        }
        values.put(
                "interfaces",
                list(equation.interfaces().stream()
                        .map(at -> exact(at.at())
                                + (at.isMembrane()
                                        ? " (permeability " + exact(at.permeability())
                                        : " (beta " + exact(at.skewness()))
                                + ")")));
        equation.given().forEach((key, layers) -> values.put(key, digest(layers)));
        for (Side side : Side.BOTH) {
            Equation.Wall wall = equation.wall(side);
            values.put(
                    side.key() + " wall",
                    exact(wall.at()) + " " + wall.kind() + (wall.reacts() ? " " + exact(wall.rate()) : ""));
        }
        List<Map<String, Formula>> numbers = Stream.concat(
                        equation.interfaces().stream().map(Equation.Interface::inTime),
                        Side.BOTH.stream().map(side -> equation.wall(side).inTime()))
                .toList();
        if (numbers.stream().anyMatch(inTime -> !inTime.isEmpty())) {
            values.put(
                    "timing of walls and interfaces",
                    digest(numbers.stream()
                            .map(inTime -> digest(List.copyOf(inTime.values())))
                            .collect(Collectors.joining())));
        }
        equation.tables().forEach(table -> values.put("table " + Spelling.brief(table.name()), digest(table)));
        String span = interval(equation.start());
        values.put(
                "start",
                equation.startShape()
                        .match(
                                () -> span,
                                normal -> "normal " + exact(normal.mean()) + ", " + exact(normal.deviation()),
                                density -> digest(density.canonical() + span),
                                () -> "stationary"));
        Timeline timeline = equation.timeline();
        if (timeline.start() != 0) {
            values.put("start_time", exact(timeline.start()));
        }
        values.put("horizon", exact(timeline.end()));
        values.put("times", list(timeline.readings().stream().map(NumberText::exact)));
        values.put(
                "expectations",
                digest(List.copyOf(equation.expectations().keySet())
                        + digest(List.copyOf(equation.expectations().values()))));
        values.put(SEED, Long.toString(settings.seed()));
        if (settings.seedIsRandom()) {
            values.put(RANDOM_SEED, "true");
        }
        values.put(METHOD, method.toString());
        values.put("step", settings.step().map(NumberText::exact).orElse(ABSENT));
        if (method == Method.PUBLISHED) {
            values.put(
                    "published constants",
                    list(Stream.of(settings.poissonRate(), settings.endPointBound())
                            .map(constant -> constant.map(NumberText::exact).orElse(ABSENT))));
        }
        values.put("local_time", Boolean.toString(settings.localTime()));
        values.put("extremes", settings.extremes() ? "true" : ABSENT);
        values.put("save_draws", Boolean.toString(settings.saveDraws()));
        values.put("bins", settings.bins().map(String::valueOf).orElse(ABSENT));
        values.put("range", settings.range().map(RunIdentity::interval).orElse(ABSENT));
        return new RunIdentity(values);
    }

    private static String interval(Interval interval) {
        return list(Stream.of(interval.lower(), interval.upper()).distinct().map(NumberText::exact));
    }

    private static String list(Stream<String> items) {
        String text = items.collect(Collectors.joining(", "));
        return text.isEmpty() ? ABSENT : text.length() > LONGEST_VALUE ? digest(text) : text;
    }

    private static String digest(List<Formula> formulas) {
        IdentityHashMap<Formula, String> seen = new IdentityHashMap<>();
        return digest(formulas.stream()
                .map(formula -> seen.computeIfAbsent(formula, unseen -> digest(unseen.canonical())))
                .collect(Collectors.joining()));
    }

    private static String digest(Interpolant table) {
        return digest(table.interpolation() + " " + text(table.rows()));
    }

    private static String text(TableRows rows) {
        return rows.stream()
                .map(row -> Double.toHexString(row.x()) + " " + Double.toHexString(row.y()))
                .collect(Collectors.joining(" "));
    }

    private static String digest(String text) {
        return DIGEST + UUID.nameUUIDFromBytes(text.getBytes(UTF_8));
    }

    /** Refuses, naming each difference, unless the folder was begun with this identity. */
    public void requireSameAs(RunIdentity stored, String folder) {
        List<String> differences = Stream.concat(stored.values.keySet().stream(), values.keySet().stream())
                .distinct()
                .filter(key -> !key.equals(RANDOM_SEED) && !stored.valueOf(key).equals(valueOf(key)))
                .map(key ->
                        stored.valueOf(key).startsWith(DIGEST) || valueOf(key).startsWith(DIGEST)
                                ? "the model's " + key + " is another"
                                : key + " is " + stored.valueOf(key) + " there and " + valueOf(key) + " here")
                .toList();
        if (!differences.isEmpty()) {
            throw new InvalidInputException(folder + " holds a different run: " + String.join("; ", differences)
                    + ". Choose another --out, or add --overwrite to replace it");
        }
    }

    private String valueOf(String key) {
        return values.getOrDefault(key, ABSENT);
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(Manifest.FORMAT_VERSION);
        out.writeInt(values.size());
        for (Map.Entry<String, String> entry : values.entrySet()) {
            out.writeUTF(entry.getKey());
            out.writeUTF(entry.getValue());
        }
    }

    static RunIdentity read(DataInput in, String folder) throws IOException {
        Manifest.requireKnownFormat(in.readInt(), folder);
        Map<String, String> values = new LinkedHashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            values.put(in.readUTF(), in.readUTF());
        }
        return new RunIdentity(values);
    }
}
