package io.skewsim.internal.result.tables;

import io.skewsim.Method;
import io.skewsim.internal.check.PositionFit;
import io.skewsim.internal.numeric.NumberText;
import io.skewsim.internal.result.AcceptanceRates;
import io.skewsim.internal.result.ColumnNames;
import io.skewsim.internal.result.ResultTable;
import io.skewsim.internal.result.TableNames;
import io.skewsim.internal.solver.Solution;
import io.skewsim.internal.solver.SolvedLaw;
import io.skewsim.internal.summary.Summary;
import io.skewsim.internal.summary.Summary.Bin;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** The tables of {@code compare}. */
public final class ComparisonTables {
    /**
     * With probability 95%, the empirical distribution function of n exact draws stays within this over √n of the true
     * one (Kolmogorov).
     */
    private static final double KOLMOGOROV_95 = 1.358;

    /** A method with its step, if it has one. */
    public record Entrant(Method method, OptionalDouble step) {
        public String label() {
            return method + (step.isEmpty() ? "" : " " + NumberText.show(step.getAsDouble(), 3));
        }
    }

    /** What came of one entrant: a summary of its draws or, as {@code failure}, why there is none. */
    public record Score(
            Entrant entrant, boolean exact, Optional<Summary> summary, double secondsPerDraw, String failure) {}

    private record Row(Score score, Bin bin, long draws) {}

    private ComparisonTables() {}

    /**
     * One row for each entrant. The error of a mean is left null where a heavy tail keeps the solver from finding the
     * true mean.
     */
    public static ResultTable comparison(List<Score> scores, Solution solution) {
        SolvedLaw law = solution.laws().get(0);
        double mean =
                Double.isFinite(solution.errorOf(law.time(), SolvedLaw::mean, x -> x)) ? law.mean() : ResultTable.NULL;
        return ResultTable.of(TableNames.COMPARISON, scores)
                .text("method", row -> row.entrant.method.toString())
                .real("step", row -> row.entrant.step.orElse(ResultTable.NULL))
                .flag(ColumnNames.EXACT, Score::exact)
                .real("ns_per_draw", row -> 1e9 * row.secondsPerDraw)
                .real(ColumnNames.MEAN, ifSampled(summary -> summary.moments(0).mean()))
                .real("mean_error", ifSampled(summary -> summary.moments(0).mean() - mean))
                .real(
                        ColumnNames.MEAN_SE,
                        ifSampled(summary -> summary.moments(0).meanError()))
                .real("cdf_error", ifSampled(summary -> PositionFit.largestGap(summary, 0, law)))
                .real("cdf_noise", ifSampled(summary -> KOLMOGOROV_95 / Math.sqrt((double) summary.draws())))
                .real("path_acceptance", acceptance("path"))
                .real("bridge_acceptance", acceptance("bridge"))
                .text("failure", Score::failure)
                .optionalFlag(
                        ColumnNames.MEAN_SE + ColumnNames.RELIABLE,
                        row -> row.summary.flatMap(
                                summary -> RunTables.isSound(summary.moments(0).meanReliability())))
                .build();
    }

    private static ToDoubleFunction<Score> ifSampled(ToDoubleFunction<Summary> value) {
        return row -> row.summary.map(value::applyAsDouble).orElse(Double.NaN);
    }

    private static ToDoubleFunction<Score> acceptance(String step) {
        return ifSampled(summary -> AcceptanceRates.ratios(summary.tally()).getOrDefault(step, Double.NaN));
    }

    public static ResultTable histograms(List<Score> scores) {
        List<Row> rows = new ArrayList<>();
        for (Score score : scores) {
            score.summary.ifPresent(summary -> (score.entrant.method == Method.RANDOM_WALK
                            ? aroundNodes(summary)
                            : summary.histogram(0))
                    .forEach(bin -> rows.add(new Row(score, bin, summary.draws()))));
        }
        return ResultTable.of(TableNames.HISTOGRAMS, rows)
                .text(ColumnNames.LABEL, row -> row.score.entrant.label())
                .text("method", row -> row.score.entrant.method.toString())
                .real("step", row -> row.score.entrant.step.orElse(ResultTable.NULL))
                .flag(ColumnNames.EXACT, row -> row.score.exact)
                .real(ColumnNames.LOWER, row -> row.bin.lower())
                .real(ColumnNames.UPPER, row -> row.bin.upper())
                .count(ColumnNames.COUNT, row -> row.bin.count())
                .real(ColumnNames.DENSITY, row -> RunTables.density(row.bin, row.draws))
                .real("density_se", row -> RunTables.densityError(row.bin, row.draws))
                .build();
    }

    /**
     * The bins of a random walk. Equal bins would hold unequal numbers of its lattice points and show false peaks, so
     * these end halfway between the occupied slices.
     */
    private static List<Bin> aroundNodes(Summary summary) {
        double[] edges = summary.layout().edges(0);
        double leastWidth = 0.9 * (edges[edges.length - 1] - edges[0]) / (edges.length - 1);
        List<Bin> occupied =
                summary.slices(0).stream().filter(slice -> slice.count() > 0).toList();
        List<Bin> bins = new ArrayList<>();
        double lower = Double.NEGATIVE_INFINITY;
        long count = 0;
        for (int i = 0; i < occupied.size(); i++) {
            count += occupied.get(i).count();
            double upper = i + 1 < occupied.size()
                    ? (occupied.get(i).upper() + occupied.get(i + 1).lower()) / 2
                    : Double.POSITIVE_INFINITY;
            if (upper - lower >= leastWidth) {
                bins.add(new Bin(lower, upper, count));
                lower = upper;
                count = 0;
            }
        }
        return bins;
    }
}
