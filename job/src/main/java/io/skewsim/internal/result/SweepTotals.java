package io.skewsim.internal.result;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.skewsim.InvalidInputException;
import io.skewsim.SamplingException;
import io.skewsim.internal.check.Check;
import io.skewsim.internal.check.GoodnessOfFit;
import io.skewsim.internal.model.sweep.Sweep;
import java.io.Serializable;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** What run.json says of some cases of a sweep. Its size does not grow with their number. */
public final class SweepTotals implements Serializable {
    private static final long serialVersionUID = 1;

    public static final String KEY = "sweep";

    /** How many cases are of a kind, and what is said of the first. */
    private record Some(int count, int first, String text) implements Serializable {
        static final Some NONE = new Some(0, 0, "");

        static Some of(int index, Optional<String> text) {
            return text.map(said -> new Some(1, index, said)).orElse(NONE);
        }

        Some plus(Some later) {
            return count == 0 ? later : new Some(count + later.count, first, text);
        }

        String describe(Sweep sweep, String what) {
            return String.format(
                    Locale.ROOT,
                    "%,d of %,d cases %s; %s %s: %s",
                    count,
                    sweep.size(),
                    what,
                    count == 1 ? "it is" : "the first is",
                    sweep.describe(first),
                    text);
        }
    }

    /** The check of one case. One that the solver could not judge counts as p = 2. */
    private record Checked(int index, double p, ObjectNode json) implements Serializable {}

    private final Map<String, Long> counts = new TreeMap<>();
    private final Set<String> methods = new TreeSet<>();
    private Some failed = Some.NONE;
    private Some warned = Some.NONE;
    private Some inexact = Some.NONE;
    private Some inconclusive = Some.NONE;
    private int refused;
    private double solverError;
    private Checked worst = new Checked(0, Double.POSITIVE_INFINITY, Manifest.JSON.createObjectNode());

    public static SweepTotals of(CaseResult result) {
        SweepTotals one = new SweepTotals();
        JsonNode manifest = result.results().manifest();
        JsonNode check = manifest.path("check");
        manifest.path("counts")
                .fieldNames()
                .forEachRemaining(key ->
                        one.counts.put(key, manifest.path("counts").path(key).asLong()));
        result.method().ifPresent(one.methods::add);
        one.failed = Some.of(result.index(), result.failure());
        one.warned = Some.of(result.index(), result.warning());
        one.inexact = Some.of(result.index(), result.inexactness());
        one.refused = result.wasRefused() ? 1 : 0;
        one.solverError = Math.max(
                check.path("solver_error").asDouble(),
                manifest.at("/solver/error").asDouble());
        if (check instanceof ObjectNode made) {
            one.worst = new Checked(result.index(), result.pValue().orElse(2), made);
            one.inconclusive = Some.of(
                    result.index(),
                    Optional.of(check.path(Manifest.UNCHECKED).asText("the solver's error is too large"))
                            .filter(why -> result.pValue().isEmpty()));
        }
        return one;
    }

    /** Of cases that come after these. */
    public void add(SweepTotals later) {
        later.counts.forEach((key, count) -> counts.merge(key, count, Long::sum));
        methods.addAll(later.methods);
        failed = failed.plus(later.failed);
        warned = warned.plus(later.warned);
        inexact = inexact.plus(later.inexact);
        inconclusive = inconclusive.plus(later.inconclusive);
        refused += later.refused;
        solverError = Math.max(solverError, later.solverError);
        worst = later.worst.p < worst.p ? later.worst : worst;
    }

    /** For a Parquet file of these cases. */
    public Map<String, String> footer() {
        ObjectNode manifest = Manifest.JSON.createObjectNode();
        describeMethods(manifest);
        return Manifest.footer(manifest);
    }

    private void describeMethods(ObjectNode manifest) {
        if (!methods.isEmpty()) {
            manifest.put("method", String.join(", ", methods)).put("exact", inexact.count == 0);
        }
    }

    /** For the totals of all cases. */
    public void describe(ObjectNode manifest, Sweep sweep) {
        ObjectNode own = manifest.withObject("/" + KEY)
                .put("cases", sweep.size())
                .put("failed", failed.count)
                .put("refused", refused)
                .put("warned", warned.count);
        Sweep.Seeds seeds = sweep.seeds();
        own.put("first_seed", seeds.first()).put("last_seed", seeds.last()).put("next_free_seed", seeds.nextFree());
        ArrayNode names = own.putArray("names");
        sweep.swept().forEach(swept -> names.add(swept.column().name()));
        describeMethods(manifest);
        if (inexact.count > 0) {
            manifest.put("not_exact_because", inexact.describe(sweep, "are not exact"));
        }
        if (failed.count > 0) {
            Manifest.caution(manifest, failed.describe(sweep, "failed, and have their reasons in cases/"));
        }
        if (warned.count > 0) {
            Manifest.caution(manifest, warned.describe(sweep, "have a warning in cases/"));
        }
        if (inconclusive.count > 0) {
            Manifest.caution(manifest, inconclusive.describe(sweep, "could not be checked"));
        }
        Manifest.cautions(manifest, sweep.warnings());
        if (!counts.isEmpty()) {
            counts.forEach(manifest.putObject("counts")::put);
        }
        if (manifest.path("kind").asText().equals("density") && failed.count < sweep.size()) {
            Manifest.describeSolver(manifest, solverError);
        }
        if (!worst.json.isEmpty()) {
            describeCheck(manifest.putObject("check"), sweep.size());
        }
    }

    /** That of the worst case, with the verdict and the p-value of the whole. */
    private void describeCheck(ObjectNode check, int cases) {
        double p = GoodnessOfFit.worstOf(cases, Math.min(1, worst.p));
        Check.Verdict verdict = p < Check.LEVEL
                ? Check.Verdict.FAILED
                : inconclusive.count > 0 ? Check.Verdict.INCONCLUSIVE : Check.Verdict.PASSED;
        check.setAll(worst.json);
        Manifest.describeVerdict(check, verdict, p, solverError);
        check.put(Sweep.CASE, worst.index).putArray("cautions");
    }

    public static boolean allFailed(JsonNode manifest) {
        return manifest.has(KEY)
                && manifest.path(KEY).path("failed").equals(manifest.path(KEY).path("cases"));
    }

    /** A sweep in which every case failed is a failure, though its folder is whole. */
    public static void requireSomeCase(Results results) {
        JsonNode sweep = results.manifest().path(KEY);
        int cases = sweep.path("cases").asInt();
        if (allFailed(results.manifest())) {
            String message = results.manifest().at("/cautions/0").asText();
            throw sweep.path("refused").asInt() == cases
                    ? new InvalidInputException(message)
                    : new SamplingException(message);
        }
    }
}
