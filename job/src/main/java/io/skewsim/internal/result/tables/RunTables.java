package io.skewsim.internal.result.tables;

import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.result.ColumnNames;
import io.skewsim.internal.result.ResultTable;
import io.skewsim.internal.result.TableNames;
import io.skewsim.internal.sampling.SamplePaths;
import io.skewsim.internal.summary.ErrorReliability;
import io.skewsim.internal.summary.Quantiles;
import io.skewsim.internal.summary.Summary;
import io.skewsim.internal.summary.Summary.Bin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The tables of a run. */
public final class RunTables {
    /** A row, with the time or the exit that it belongs to. */
    private record At<K, T>(K key, T value) {}

    private RunTables() {}

    public static List<ResultTable> of(Summary summary) {
        List<ResultTable> tables = new ArrayList<>(
                List.of(histogram(summary), moments(summary), quantiles(summary), expectations(summary)));
        if (summary.equation().canEnd()) {
            tables.add(exits(summary));
        }
        if (summary.equation().canEnd() && summary.hasExitMoments()) {
            tables.addAll(List.of(exitMoments(summary), exitQuantiles(summary)));
        }
        return tables;
    }

    public static ResultTable paths(List<SamplePaths.Point> points) {
        return ResultTable.of(TableNames.PATHS, points)
                .count(ColumnNames.PATH, SamplePaths.Point::path)
                .real(ColumnNames.TIME, SamplePaths.Point::time)
                .real(ColumnNames.X, SamplePaths.Point::x)
                .text(
                        ColumnNames.EXIT_BY,
                        point ->
                                point.fate() == Fate.ALIVE ? null : point.fate().key())
                .build();
    }

    public static double density(Bin bin, long draws) {
        return (double) bin.count() / draws / (bin.upper() - bin.lower());
    }

    public static double densityError(Bin bin, long draws) {
        double share = (double) bin.count() / draws;
        return Math.sqrt(share * (1 - share) / draws) / (bin.upper() - bin.lower());
    }

    static Optional<Boolean> isSound(ErrorReliability reliability) {
        return reliability == ErrorReliability.UNKNOWN
                ? Optional.empty()
                : Optional.of(reliability == ErrorReliability.SOUND);
    }

    private static <T> List<At<Fate, T>> byExit(Summary summary, Function<Fate, List<T>> rows) {
        return summary.equation().exits().stream()
                .flatMap(fate -> rows.apply(fate).stream().map(value -> new At<>(fate, value)))
                .toList();
    }

    private static <T> ResultTable.Builder<At<Double, T>> byTime(
            String name, Summary summary, IntFunction<List<T>> rows) {
        List<At<Double, T>> all = IntStream.range(0, summary.times().size())
                .boxed()
                .flatMap(time -> rows.apply(time).stream()
                        .map(value -> new At<>(summary.times().get(time), value)))
                .toList();
        return ResultTable.of(name, all).real(ColumnNames.TIME, At::key);
    }

    private static ResultTable histogram(Summary summary) {
        long draws = summary.draws();
        double unseenBound = summary.unseenBound();
        ResultTable.Builder<At<Double, Bin>> table = byTime(TableNames.HISTOGRAM, summary, summary::histogram)
                .real(ColumnNames.LOWER, row -> row.value.lower())
                .real(ColumnNames.UPPER, row -> row.value.upper())
                .count(ColumnNames.COUNT, row -> row.value.count())
                .real(ColumnNames.DENSITY, row -> density(row.value, draws))
                .real("density_se", row -> densityError(row.value, draws))
                .real(ColumnNames.UNSEEN_BOUND, row -> row.value.count() == 0 ? unseenBound : ResultTable.NULL);
        Concentration concentration = new Concentration(summary.equation());
        if (concentration.isDefined()) {
            // A bin's capacity takes a quadrature, so both columns and all times with the same medium share it.
            Map<Double, Concentration> byTime = new HashMap<>();
            Map<List<Object>, Double> capacities = new HashMap<>();
            ToDoubleFunction<At<Double, Bin>> capacity = row -> {
                Concentration then = byTime.computeIfAbsent(row.key, concentration::at);
                Interval span = new Interval(row.value.lower(), row.value.upper());
                return capacities.computeIfAbsent(
                        List.of(then.equation().medium(), span), unseen -> then.capacity(span));
            };
            table.real(
                            ColumnNames.CONCENTRATION,
                            row -> Concentration.over(density(row.value, draws), capacity.applyAsDouble(row)))
                    .real(
                            ColumnNames.CONCENTRATION + "_se",
                            row -> Concentration.over(densityError(row.value, draws), capacity.applyAsDouble(row)));
        }
        return table.build();
    }

    private static ResultTable moments(Summary summary) {
        ResultTable.Builder<At<Double, Summary.Moments>> table =
                withMoments(byTime(TableNames.MOMENTS, summary, time -> List.of(summary.moments(time)))
                        .count(ColumnNames.COUNT, row -> summary.draws()));
        return summary.equation().canEnd() ? table.build().beside(liveMoments(summary)) : table.build();
    }

    private static ResultTable liveMoments(Summary summary) {
        List<Integer> times = IntStream.range(0, summary.times().size()).boxed().toList();
        List<Optional<Summary.Moments>> live =
                times.stream().map(summary::liveMoments).toList();
        return ResultTable.of(TableNames.MOMENTS, times)
                .count("live_count", summary::alive)
                .real(
                        ColumnNames.LIVE_MEAN,
                        time -> live.get(time).map(Summary.Moments::mean).orElse(ResultTable.NULL))
                .real(
                        "live_mean_se",
                        time -> live.get(time).map(Summary.Moments::meanError).orElse(ResultTable.NULL))
                .real(
                        ColumnNames.LIVE_VARIANCE,
                        time -> live.get(time).map(Summary.Moments::variance).orElse(ResultTable.NULL))
                .real(
                        "live_variance_se",
                        time -> live.get(time)
                                .map(Summary.Moments::varianceError)
                                .orElse(ResultTable.NULL))
                .optionalFlag(
                        "live_mean_se" + ColumnNames.RELIABLE,
                        time -> live.get(time).flatMap(moments -> isSound(moments.meanReliability())))
                .optionalFlag(
                        "live_variance_se" + ColumnNames.RELIABLE,
                        time -> live.get(time).flatMap(moments -> isSound(moments.varianceReliability())))
                .build();
    }

    private static ResultTable exitMoments(Summary summary) {
        return withMoments(ResultTable.of(
                                TableNames.EXIT_MOMENTS, byExit(summary, fate -> List.of(summary.moments(fate))))
                        .text(ColumnNames.SIDE, row -> row.key.key())
                        .count(
                                ColumnNames.COUNT,
                                row -> summary.ended(summary.times().size() - 1, row.key)))
                .build();
    }

    private static <K> ResultTable.Builder<At<K, Summary.Moments>> withMoments(
            ResultTable.Builder<At<K, Summary.Moments>> table) {
        return table.real(ColumnNames.MEAN, row -> row.value.mean())
                .real(ColumnNames.MEAN_SE, row -> row.value.meanError())
                .real("variance", row -> row.value.variance())
                .real("variance_se", row -> row.value.varianceError())
                .real("skewness", row -> row.value.skewness())
                .real("excess_kurtosis", row -> row.value.excessKurtosis())
                .real(ColumnNames.MIN, row -> row.value.min())
                .real(ColumnNames.MAX, row -> row.value.max())
                .optionalFlag(ColumnNames.MEAN_SE + ColumnNames.RELIABLE, row -> isSound(row.value.meanReliability()))
                .optionalFlag("variance_se" + ColumnNames.RELIABLE, row -> isSound(row.value.varianceReliability()));
    }

    private static ResultTable quantiles(Summary summary) {
        return withQuantiles(byTime(TableNames.QUANTILES, summary, new Quantiles(summary)::at));
    }

    private static ResultTable exitQuantiles(Summary summary) {
        return withQuantiles(ResultTable.of(TableNames.EXIT_QUANTILES, byExit(summary, new Quantiles(summary)::of))
                .text(ColumnNames.SIDE, row -> row.key.key()));
    }

    private static <K> ResultTable withQuantiles(ResultTable.Builder<At<K, Quantiles.Quantile>> table) {
        return table.real(ColumnNames.P, row -> row.value.p())
                .real(ColumnNames.VALUE, row -> row.value.value())
                .real(ColumnNames.LOWER, row -> row.value.lower())
                .real(ColumnNames.UPPER, row -> row.value.upper())
                .build();
    }

    private static ResultTable expectations(Summary summary) {
        return byTime(TableNames.EXPECTATIONS, summary, summary::estimates)
                .text(ColumnNames.NAME, row -> row.value.name())
                .real(ColumnNames.ESTIMATE, row -> row.value.value())
                .real("se", row -> row.value.error())
                .optionalFlag("se" + ColumnNames.RELIABLE, row -> isSound(row.value.reliability()))
                .real(ColumnNames.UNSEEN_BOUND, row -> row.value.constant() ? summary.unseenBound() : ResultTable.NULL)
                .build();
    }

    private static ResultTable exits(Summary summary) {
        return ResultTable.of(TableNames.EXITS, byExit(summary, summary::exits))
                .real("wall", row -> wallOf(row.key, summary.equation()))
                .real(ColumnNames.LOWER, row -> row.value.lower())
                .real(ColumnNames.UPPER, row -> row.value.upper())
                .count(ColumnNames.COUNT, row -> row.value.count())
                .text(ColumnNames.SIDE, row -> row.key.key())
                .build();
    }

    /** The position of an exit's wall, or null unless the exit is by a wall that stands still. */
    static double wallOf(Fate exit, Equation equation) {
        return exit.wall()
                .map(side -> equation.wall(side).at())
                .filter(Double::isFinite)
                .orElse(ResultTable.NULL);
    }
}
