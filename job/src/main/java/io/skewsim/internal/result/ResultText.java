package io.skewsim.internal.result;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.internal.check.Check;
import io.skewsim.internal.result.ResultTable.Column;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The words and numbers that the console and the report share. */
public final class ResultText {
    public static final String LIVE_MOMENTS = "moments of the live paths";

    /** For each column, the columns that may hold its uncertainty, which decides how many digits are shown. */
    private static final Map<String, List<String>> UNCERTAINTIES = Map.of(
            "mean", List.of("mean_se"),
            "variance", List.of("variance_se"),
            "live_mean", List.of("live_mean_se"),
            "live_variance", List.of("live_variance_se"),
            "estimate", List.of("se", "error"));

    private static final String LIVE = "live_";

    private ResultText() {}

    public static String headline(Results results) {
        Manifest manifest = results.manifest();
        return manifest.sweep()
                .map(sweep -> headlineOfSweep(manifest, sweep))
                .orElseGet(() -> headlineOfModel(manifest));
    }

    private static String headlineOfModel(Manifest manifest) {
        String draws = grouped(manifest.draws());
        String seed = ", seed " + manifest.seed();
        return switch (manifest.kind()) {
            case DENSITY -> "The law from the forward equation";
            case COMPARE -> "Exact draws against biased schemes: " + draws + " draws each" + seed;
            case RUN -> {
                MethodUsed method = manifest.method().orElseThrow();
                yield method.isExact()
                        ? draws + " exact draws by " + method.name() + seed
                        : draws + " draws" + seed + notExact(method);
            }
        };
    }

    private static String headlineOfSweep(Manifest manifest, SweepResult sweep) {
        int finished = sweep.cases() - sweep.failed();
        String outcome = grouped(finished) + " of " + grouped(sweep.cases()) + " cases finished and "
                + grouped(sweep.failed()) + " failed";
        if (sweep.allFailed()) {
            return outcome;
        }
        if (manifest.kind() == ResultKind.DENSITY) {
            return outcome + ", by the forward equation";
        }
        MethodUsed method = manifest.method().orElseThrow();
        boolean alike = manifest.drawsInAll() == finished * manifest.draws();
        return outcome + ": " + grouped(alike ? manifest.draws() : manifest.drawsInAll())
                + (method.isExact() ? " exact" : "") + " draws " + (alike ? "each" : "in all") + ", by " + method.name()
                + notExact(method);
    }

    private static String notExact(MethodUsed method) {
        return method.inexactness().map(why -> ". NOT EXACT: " + why).orElse("");
    }

    private static String grouped(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /**
     * Those of the named tables that have rows. The moments of the live paths make a table of their own, if any is
     * alive.
     */
    public static List<ResultTable> tables(Results results, String... names) {
        List<ResultTable> tables = new ArrayList<>();
        for (String name : names) {
            ResultTable table = results.tables().get(name);
            if (table == null || table.size() == 0) {
                continue;
            }
            if (!name.equals(TableNames.MOMENTS) || !table.has(ColumnNames.LIVE_MEAN)) {
                tables.add(table);
                continue;
            }
            tables.add(table.select(name, key -> !key.startsWith(LIVE)));
            if (Cautions.isWorthShowing(table.column(ColumnNames.LIVE_MEAN), table.rows())) {
                tables.add(table.select(LIVE_MOMENTS, key -> key.startsWith(LIVE) || key.equals(ColumnNames.TIME)));
            }
        }
        return tables;
    }

    /** The entries, padded to one width. */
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

    /** One line on the solver's accuracy or on the check, if the results have either. */
    public static Optional<String> verdict(Results results) {
        Manifest manifest = results.manifest();
        return manifest.solver()
                .map(ResultText::verdict)
                .or(() -> manifest.check().map(ResultText::verdict));
    }

    private static String verdict(SolverAccuracy solver) {
        String error = "the solver's estimated error in any probability is " + show(solver.error(), 2);
        return solver.isAccurate() ? error : Cautions.WARNING + error + ", too large to judge by";
    }

    private static String verdict(CheckResult check) {
        String error = "solver error " + show(check.solverError(), 2);
        if (!check.isConclusive()) {
            return "check INCONCLUSIVE, which is not a pass: the " + error + " is too large to judge so many draws by";
        }
        List<Check.Test> made =
                check.tests().stream().filter(test -> test.p().isPresent()).toList();
        Check.Test worst = Collections.min(
                made, Comparator.comparingDouble(test -> test.p().getAsDouble()));
        int skipped = check.tests().size() - made.size();
        String ofCase = check.worstCase().isPresent()
                ? "over all cases; the worst is case " + check.worstCase().getAsInt() + ", with "
                : "";
        return "check " + check.verdict().name() + ": p = " + show(check.p(), 2) + " at level " + show(check.level())
                + " (" + ofCase + made.size() + " tests"
                + (skipped > 0 ? ", " + skipped + " more need more draws" : "")
                + "; worst: " + worst.name() + " at time " + show(worst.time()) + "; " + error + ")";
    }

    public static String entry(ResultTable table, Column column, int row) {
        if (column.isNull(row)) {
            return "";
        }
        return switch (column.type()) {
            case TEXT -> column.text(row).replaceAll("\\p{Cc}", " ");
            case FLAG -> column.number(row) != 0 ? "yes" : "NO";
            case COUNT -> grouped(column.count(row));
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
                        ? (table.number(ColumnNames.UPPER, row) - table.number(ColumnNames.LOWER, row)) / 10
                        : name.matches("min|max")
                                ? (table.number(ColumnNames.MAX, row) - table.number(ColumnNames.MIN, row)) / 1000
                                : Double.NaN);
        return resolution > 0 && Double.isFinite(resolution)
                ? digitsFor(column.number(row), resolution)
                : name.matches("(live_)?(mean|variance)|estimate") ? 9 : 6;
    }

    /** The significant digits, from 2 to 16, that show a value down to the leading digit of a resolution. */
    public static int digitsFor(double value, double resolution) {
        double needed = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(resolution)) + 1;
        return (int) Math.max(2, Math.min(16, needed));
    }
}
