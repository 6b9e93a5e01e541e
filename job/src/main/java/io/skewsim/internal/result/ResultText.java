package io.skewsim.internal.result;

import static io.skewsim.internal.numeric.NumberText.show;

import com.fasterxml.jackson.databind.JsonNode;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.result.ResultTable.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The words and numbers that the console and the report share. */
public final class ResultText {
    public static final String LIVE_MOMENTS = "moments of the live paths";

    /** A value is shown to the digits that its uncertainty warrants. */
    private static final Map<String, List<String>> UNCERTAINTIES = Map.of(
            "mean", List.of("mean_se"),
            "variance", List.of("variance_se"),
            "live_mean", List.of("live_mean_se"),
            "live_variance", List.of("live_variance_se"),
            "estimate", List.of("se", "error"));

    private static final String LIVE = "live_";

    private ResultText() {}

    public static String headline(Results results) {
        JsonNode manifest = results.manifest();
        String draws = String.format(Locale.ROOT, "%,d", manifest.path("draws").asLong());
        String seed = ", seed " + manifest.path("seed").asText();
        if (results.isSweep()) {
            return headlineOfASweep(results, draws);
        }
        return switch (results.kind()) {
            case "density" -> "The law from the forward equation";
            case "compare" -> "Exact draws against biased schemes: " + draws + " draws each" + seed;
            default ->
                manifest.path("exact").asBoolean()
                        ? draws + " exact draws by " + manifest.path("method").asText() + seed
                        : draws + " draws" + seed + ". NOT EXACT: "
                                + manifest.path("not_exact_because").asText();
        };
    }

    private static String headlineOfASweep(Results results, String draws) {
        JsonNode manifest = results.manifest();
        int cases = manifest.path(SweepTotals.KEY).path("cases").asInt();
        int failed = manifest.path(SweepTotals.KEY).path("failed").asInt();
        String outcome =
                String.format(Locale.ROOT, "%,d of %,d cases finished and %,d failed", cases - failed, cases, failed);
        if (results.kind().equals("density") || failed == cases) {
            return outcome + (failed == cases ? "" : ", by the forward equation");
        }
        long all = manifest.at("/counts/draws").asLong();
        boolean alike = all == (cases - failed) * manifest.path("draws").asLong();
        boolean exact = manifest.path("exact").asBoolean();
        return outcome + ": " + (alike ? draws : String.format(Locale.ROOT, "%,d", all)) + (exact ? " exact" : "")
                + " draws "
                + (alike ? "each" : "in all") + ", by "
                + manifest.path("method").asText()
                + (exact
                        ? ""
                        : ". NOT EXACT: " + manifest.path("not_exact_because").asText());
    }

    /** Those of the named tables that have rows. The moments of the live paths make a table of their own, if any is alive. */
    public static List<ResultTable> tables(Results results, String... names) {
        List<ResultTable> tables = new ArrayList<>();
        for (String name : names) {
            ResultTable table = results.tables().get(name);
            if (table == null || table.size() == 0) {
                continue;
            }
            if (!name.equals("moments") || !table.has("live_mean")) {
                tables.add(table);
                continue;
            }
            tables.add(table.select(name, key -> !key.startsWith(LIVE)));
            if (Cautions.isWorthShowing(table.column("live_mean"), table.rows())) {
                tables.add(table.select(LIVE_MOMENTS, key -> key.startsWith(LIVE) || key.equals("time")));
            }
        }
        return tables;
    }

    /** Padded to one width. */
    public static List<String> aligned(List<String> entries, boolean toTheLeft) {
        String format = "%" + (toTheLeft ? "-" : "")
                + entries.stream().mapToInt(String::length).reduce(1, Math::max) + "s";
        return entries.stream().map(entry -> String.format(format, entry)).toList();
    }

    /** The lines that aligned columns make. */
    public static List<String> sideBySide(List<List<String>> columns) {
        return IntStream.range(0, columns.get(0).size())
                .mapToObj(line -> columns.stream()
                        .map(entries -> entries.get(line))
                        .collect(Collectors.joining("  "))
                        .stripTrailing())
                .toList();
    }

    /** What the check or the solver has to say. */
    public static Optional<String> verdict(Results results) {
        JsonNode check = results.manifest().path("check");
        JsonNode solver = results.manifest().path("solver");
        if (!solver.isMissingNode()) {
            String error = "the solver's estimated error in any probability is "
                    + show(solver.path("error").asDouble(), 2);
            return Optional.of(
                    solver.path("accurate").asBoolean() ? error : Cautions.WARNING + error + ", too large to judge by");
        }
        if (check.isMissingNode()) {
            return Optional.empty();
        }
        String error = "solver error " + show(check.path("solver_error").asDouble(), 2);
        if (results.verdict().equals("inconclusive")) {
            return Optional.of("check INCONCLUSIVE, which is not a pass: the " + error
                    + " is too large to judge so many draws by");
        }
        int made = 0;
        JsonNode worst = null;
        for (JsonNode test : check.path("tests")) {
            if (test.path("p_value").isNumber()) {
                made++;
                worst = worst == null
                                || test.path("p_value").asDouble()
                                        < worst.path("p_value").asDouble()
                        ? test
                        : worst;
            }
        }
        int skipped = check.path("tests").size() - made;
        return Optional.of("check " + results.verdict().toUpperCase(Locale.ROOT) + ": p = "
                + show(check.path("p_value").asDouble(), 2)
                + " at level " + show(check.path("level").asDouble()) + " ("
                + (check.has(Sweep.CASE)
                        ? "over all cases; the worst is case " + check.path(Sweep.CASE) + ", with "
                        : "")
                + made + " tests"
                + (skipped > 0 ? ", " + skipped + " more need more draws" : "") + "; worst: "
                + worst.path("name").asText()
                + " at time " + show(worst.path("time").asDouble()) + "; " + error + ")");
    }

    public static String entry(ResultTable table, Column column, int row) {
        if (column.isNull(row)) {
            return "";
        }
        return switch (column.type()) {
            case TEXT -> column.text(row).replaceAll("\\p{Cc}", " ");
            case FLAG -> column.number(row) != 0 ? "yes" : "NO";
            case COUNT -> String.format(Locale.ROOT, "%,d", column.count(row));
            case REAL -> show(column.number(row), digits(table, column, row));
        };
    }

    private static int digits(ResultTable table, Column column, int row) {
        String name = column.name();
        if (name.matches("(.*_)?(se|error|noise|acceptance|bound)|ns_per_draw")) {
            return name.matches("(.*_)?se|error") ? 2 : 3;
        }
        double resolution = table.columns().stream()
                .filter(other -> UNCERTAINTIES.getOrDefault(name, List.of()).contains(other.name()))
                .mapToDouble(other -> other.number(row) / 10)
                .findFirst()
                .orElseGet(() -> name.matches("value|lower|upper")
                        ? (table.number("upper", row) - table.number("lower", row)) / 10
                        : name.matches("min|max")
                                ? (table.number("max", row) - table.number("min", row)) / 1000
                                : Double.NaN);
        return resolution > 0 && Double.isFinite(resolution)
                ? digitsFor(column.number(row), resolution)
                : name.matches("(live_)?(mean|variance)|estimate") ? 9 : 6;
    }

    public static int digitsFor(double value, double resolution) {
        double needed = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(resolution)) + 1;
        return (int) Math.max(2, Math.min(16, needed));
    }
}
