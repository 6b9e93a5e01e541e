package io.skewsim.internal.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.skewsim.Method;
import io.skewsim.internal.check.Check;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.EvenIndices;
import io.skewsim.internal.numeric.NumberText;
import io.skewsim.internal.result.ColumnNames;
import io.skewsim.internal.result.ResultTable;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.result.TableNames;
import io.skewsim.internal.result.tables.RunTables;
import io.skewsim.internal.summary.Discontinuities;
import io.skewsim.internal.summary.Summary.Bin;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** The density at each time shown: histograms, the solver's curve, and the residuals between them. */
final class Panels {
    private static final int MOST_BINS = 4000;
    private static final int MOST_BINS_IN_A_SERIES = 400;
    private static final int MOST_KEPT_MARKS = 40;
    /** The limit on kept jumps, which all the times shown share. */
    private static final int MOST_KEPT_JUMPS = 1200;

    private static final double LEAST_EXPECTED = 10;

    private final Results results;
    private final Equation equation;
    private final Set<Double> marks;
    private final double draws;
    private final ResultTable solver;

    /**
     * The marks are the interfaces and walls. Bins are never merged across one, nor across another jump of the density,
     * and thinned curves keep their points there.
     */
    Panels(Results results, Equation equation, List<Double> marks) {
        this.equation = equation;
        this.results = results;
        this.marks = marks.size() <= MOST_KEPT_MARKS ? Set.copyOf(marks) : Set.of();
        draws = (double) results.manifest().draws();
        solver = results.tables().get(TableNames.DENSITY);
    }

    void addTo(ArrayNode panels) {
        ResultTable histogram = results.tables().get(TableNames.HISTOGRAM);
        List<Double> times = (histogram == null ? solver : histogram).times();

        for (int index : EvenIndices.of(times.size(), Check.MOST_TIMES)) {
            double time = times.get(index);
            if (Double.isInfinite(time)) { // no path is alive then
                continue;
            }
            ObjectNode panel = panels.addObject().put("time", time).put("alive", shareAlive(time));
            List<Integer> curve = solver == null ? List.of() : solver.rowsAt(time);
            DoubleStream places = DoubleStream.concat(
                    curve.stream().mapToDouble(row -> solver.number(ColumnNames.X, row)),
                    histogram == null
                            ? DoubleStream.empty()
                            : histogram.rowsAt(time).stream()
                                    .mapToDouble(row -> histogram.number(ColumnNames.UPPER, row)));
            Set<Double> kept = keptAmong(places, time, MOST_KEPT_JUMPS / Math.min(times.size(), Check.MOST_TIMES));
            addCurve(panel.putArray("solver"), curve, kept, MOST_BINS / Math.min(times.size(), Check.MOST_TIMES) / 2);
            ArrayNode series = panel.putArray("series");
            Map<Double, double[]> cdf = cdfLimits(curve);
            if (histogram != null) {
                int most =
                        Math.min(MOST_BINS_IN_A_SERIES, MOST_BINS / Math.min(times.size(), Check.MOST_TIMES) * 2 / 3);
                addSeries(series.addObject().put("label", "draws"), histogram, histogram.rowsAt(time), cdf, kept, most);
            }
            ResultTable compared = results.tables().get(TableNames.HISTOGRAMS);
            if (compared != null) {
                Map<String, List<Integer>> byLabel = compared.rows().stream()
                        .collect(Collectors.groupingBy(
                                compared.column(ColumnNames.LABEL)::text, LinkedHashMap::new, Collectors.toList()));
                byLabel.forEach((label, rows) -> addSeries(
                        series.addObject()
                                .put(
                                        "label",
                                        label
                                                + (compared.number(ColumnNames.EXACT, rows.get(0)) != 0
                                                        ? " (exact)"
                                                        : " (not exact)")),
                        compared,
                        rows,
                        label.startsWith(Method.RANDOM_WALK.toString()) ? Map.of() : cdf,
                        kept,
                        Math.min(MOST_BINS_IN_A_SERIES, MOST_BINS / byLabel.size())));
            }
        }
    }

    /**
     * The share of paths alive at a time. It is 1 where the tables do not tell, as for a model whose paths cannot end.
     */
    private double shareAlive(double time) {
        ResultTable histogram = results.tables().get(TableNames.HISTOGRAM);
        ResultTable moments = results.tables().get(TableNames.MOMENTS);
        if (histogram != null) {
            return histogram.rowsAt(time).stream()
                            .mapToDouble(histogram.column(ColumnNames.COUNT)::number)
                            .sum()
                    / draws;
        }
        return moments != null && moments.has(ColumnNames.LIVE_SHARE)
                ? moments.number(ColumnNames.LIVE_SHARE, moments.rowsAt(time).get(0))
                : 1;
    }

    private Set<Double> keptAmong(DoubleStream places, double time, int mostJumps) {
        List<Double> jumps = Discontinuities.among(
                        places.filter(Double::isFinite).distinct(),
                        equation,
                        equation.timeline().elapsedAt(time))
                .boxed()
                .toList();
        Set<Double> kept = new HashSet<>(marks);
        kept.addAll(jumps.size() <= mostJumps ? jumps : List.of());
        return kept;
    }

    private void addCurve(ArrayNode points, List<Integer> rows, Set<Double> kept, int most) {
        int stride = rows.size() / Math.min(most, 2 * MOST_BINS_IN_A_SERIES) + 1;
        for (int i = 0; i < rows.size(); i++) {
            double x = solver.number(ColumnNames.X, rows.get(i));

            if (i % stride == 0 || i == rows.size() - 1 || kept.contains(x)) {
                ArrayNode point = points.addArray().add(x);
                for (String column : solver.has(ColumnNames.CONCENTRATION)
                        ? List.of(ColumnNames.DENSITY, ColumnNames.CONCENTRATION)
                        : List.of(ColumnNames.DENSITY)) {
                    double value = solver.number(column, rows.get(i));
                    point.add(Double.isInfinite(value) ? null : Double.valueOf(rounded(value)));
                }
            }
        }
    }

    /** For each x, the limits of the solver's distribution function from the left and from the right. */
    private Map<Double, double[]> cdfLimits(List<Integer> rows) {
        Map<Double, double[]> limits = new HashMap<>();
        for (int row : rows) {
            double cdf = solver.number(solver.has(ColumnNames.LIVE_CDF) ? ColumnNames.LIVE_CDF : ColumnNames.CDF, row);
            limits.computeIfAbsent(solver.number(ColumnNames.X, row), x -> new double[] {cdf, cdf})[1] = cdf;
        }
        return limits;
    }

    private void addSeries(
            ObjectNode series,
            ResultTable table,
            List<Integer> all,
            Map<Double, double[]> cdf,
            Set<Double> kept,
            int most) {
        List<Integer> rows = all.stream()
                .filter(row ->
                        Double.isFinite(table.number(ColumnNames.UPPER, row) - table.number(ColumnNames.LOWER, row)))
                .toList();
        ArrayNode bins = series.putArray("bins");
        ArrayNode residuals = series.putArray("residuals");
        int perBin = rows.size() / (most + 1) + 1;
        double count = 0;
        for (int i = 0, first = 0; i < rows.size(); i++) {
            double upper = table.number(ColumnNames.UPPER, rows.get(i));
            count += table.number(ColumnNames.COUNT, rows.get(i));
            if (i + 1 - first == perBin || i + 1 == rows.size() || kept.contains(upper)) {
                double lower = table.number(ColumnNames.LOWER, rows.get(first));
                ArrayNode bin = addBin(bins, lower, upper, count, draws);
                if (table.has(ColumnNames.CONCENTRATION)) {
                    bin.add(rounded(integralOfConcentration(table, rows.subList(first, i + 1)) / (upper - lower)));
                }
                double share =
                        cdf.containsKey(lower) && cdf.containsKey(upper) ? cdf.get(upper)[0] - cdf.get(lower)[1] : 0;
                if (share * draws >= LEAST_EXPECTED && share < 1) {
                    residuals.addArray().add((lower + upper) / 2).add((float)
                            ((count - draws * share) / Math.sqrt(draws * share * (1 - share))));
                }
                count = 0;
                first = i + 1;
            }
        }
    }

    private static double integralOfConcentration(ResultTable table, List<Integer> rows) {
        return rows.stream()
                .mapToDouble(row -> table.number(ColumnNames.CONCENTRATION, row)
                        * (table.number(ColumnNames.UPPER, row) - table.number(ColumnNames.LOWER, row)))
                .sum();
    }

    /** Adds a bin as its two edges, its density and that density's standard error. */
    static ArrayNode addBin(ArrayNode bins, double lower, double upper, double count, double draws) {
        Bin bin = new Bin(lower, upper, (long) count);
        return bins.addArray()
                .add(lower)
                .add(upper)
                .add(rounded(RunTables.density(bin, (long) draws)))
                .add(rounded(RunTables.densityError(bin, (long) draws)));
    }

    static double rounded(double value) {
        return Double.isFinite(value) ? Double.parseDouble(NumberText.show(value)) : 0;
    }
}
