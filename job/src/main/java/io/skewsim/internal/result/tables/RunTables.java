package io.skewsim.internal.result.tables;

import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.result.Cautions;
import io.skewsim.internal.result.ResultTable;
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
        return ResultTable.of("paths", points)
                .count("path", SamplePaths.Point::path)
                .real("time", SamplePaths.Point::time)
                .real("x", SamplePaths.Point::x)
                .text(
                        "exit_by",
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
        return ResultTable.of(name, all).real("time", At::key);
    }

    private static ResultTable histogram(Summary summary) {
        long draws = summary.draws();
        double unseenBound = summary.unseenBound();
        ResultTable.Builder<At<Double, Bin>> table = byTime("histogram", summary, summary::histogram)
                .real("lower", row -> row.value.lower())
                .real("upper", row -> row.value.upper())
                .count("count", row -> row.value.count())
                .real("density", row -> density(row.value, draws))
                .real("density_se", row -> densityError(row.value, draws))
                .real(Cautions.UNSEEN, row -> row.value.count() == 0 ? unseenBound : ResultTable.NULL);
        Concentration concentration = new Concentration(summary.equation());
        if (concentration.isDefined()) {
            // Each is a quadrature, which both columns share, and all times at which the medium is the same.
            Map<Double, Concentration> byTime = new HashMap<>();
            Map<List<Object>, Double> capacities = new HashMap<>();
            ToDoubleFunction<At<Double, Bin>> capacity = row -> {
                Concentration then = byTime.computeIfAbsent(row.key, concentration::at);
                Interval span = new Interval(row.value.lower(), row.value.upper());
                return capacities.computeIfAbsent(
                        List.of(then.equation().medium(), span), unseen -> then.capacity(span));
            };
            table.real(
                            Concentration.COLUMN,
                            row -> Concentration.over(density(row.value, draws), capacity.applyAsDouble(row)))
                    .real(
                            Concentration.COLUMN + "_se",
                            row -> Concentration.over(densityError(row.value, draws), capacity.applyAsDouble(row)));
        }
        return table.build();
    }

    private static ResultTable moments(Summary summary) {
        ResultTable.Builder<At<Double, Summary.Moments>> table =
                withMoments(byTime("moments", summary, time -> List.of(summary.moments(time)))
                        .count("count", row -> summary.draws()));
        return summary.equation().canEnd() ? table.build().beside(liveMoments(summary)) : table.build();
    }

    private static ResultTable liveMoments(Summary summary) {
        List<Integer> times = IntStream.range(0, summary.times().size()).boxed().toList();
        List<Optional<Summary.Moments>> live =
                times.stream().map(summary::liveMoments).toList();
        return ResultTable.of("moments", times)
                .count("live_count", summary::alive)
                .real(
                        "live_mean",
                        time -> live.get(time).map(Summary.Moments::mean).orElse(ResultTable.NULL))
                .real(
                        "live_mean_se",
                        time -> live.get(time).map(Summary.Moments::meanError).orElse(ResultTable.NULL))
                .real(
                        "live_variance",
                        time -> live.get(time).map(Summary.Moments::variance).orElse(ResultTable.NULL))
                .real(
                        "live_variance_se",
                        time -> live.get(time)
                                .map(Summary.Moments::varianceError)
                                .orElse(ResultTable.NULL))
                .optionalFlag(
                        "live_mean_se" + Cautions.RELIABLE,
                        time -> live.get(time).flatMap(moments -> isSound(moments.meanReliability())))
                .optionalFlag(
                        "live_variance_se" + Cautions.RELIABLE,
                        time -> live.get(time).flatMap(moments -> isSound(moments.varianceReliability())))
                .build();
    }

    private static ResultTable exitMoments(Summary summary) {
        return withMoments(ResultTable.of("exit_moments", byExit(summary, fate -> List.of(summary.moments(fate))))
                        .text("side", row -> row.key.key())
                        .count("count", row -> summary.ended(summary.times().size() - 1, row.key)))
                .build();
    }

    private static <K> ResultTable.Builder<At<K, Summary.Moments>> withMoments(
            ResultTable.Builder<At<K, Summary.Moments>> table) {
        return table.real("mean", row -> row.value.mean())
                .real("mean_se", row -> row.value.meanError())
                .real("variance", row -> row.value.variance())
                .real("variance_se", row -> row.value.varianceError())
                .real("skewness", row -> row.value.skewness())
                .real("excess_kurtosis", row -> row.value.excessKurtosis())
                .real("min", row -> row.value.min())
                .real("max", row -> row.value.max())
                .optionalFlag("mean_se" + Cautions.RELIABLE, row -> isSound(row.value.meanReliability()))
                .optionalFlag("variance_se" + Cautions.RELIABLE, row -> isSound(row.value.varianceReliability()));
    }

    private static ResultTable quantiles(Summary summary) {
        return withQuantiles(byTime("quantiles", summary, new Quantiles(summary)::at));
    }

    private static ResultTable exitQuantiles(Summary summary) {
        return withQuantiles(ResultTable.of("exit_quantiles", byExit(summary, new Quantiles(summary)::of))
                .text("side", row -> row.key.key()));
    }

    private static <K> ResultTable withQuantiles(ResultTable.Builder<At<K, Quantiles.Quantile>> table) {
        return table.real("p", row -> row.value.p())
                .real("value", row -> row.value.value())
                .real("lower", row -> row.value.lower())
                .real("upper", row -> row.value.upper())
                .build();
    }

    private static ResultTable expectations(Summary summary) {
        return byTime("expectations", summary, summary::estimates)
                .text("name", row -> row.value.name())
                .real("estimate", row -> row.value.value())
                .real("se", row -> row.value.error())
                .optionalFlag("se" + Cautions.RELIABLE, row -> isSound(row.value.reliability()))
                .real(Cautions.UNSEEN, row -> row.value.constant() ? summary.unseenBound() : ResultTable.NULL)
                .build();
    }

    private static ResultTable exits(Summary summary) {
        return ResultTable.of("exits", byExit(summary, summary::exits))
                .real("wall", row -> wallOf(row.key, summary.equation()))
                .real("lower", row -> row.value.lower())
                .real("upper", row -> row.value.upper())
                .count("count", row -> row.value.count())
                .text("side", row -> row.key.key())
                .build();
    }

    /** Null unless the exit is by a wall that stands still. */
    static double wallOf(Fate exit, Equation equation) {
        return exit.wall()
                .map(side -> equation.wall(side).at())
                .filter(Double::isFinite)
                .orElse(ResultTable.NULL);
    }
}
