package io.skewsim.internal.spark.source;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.file.RunSettings;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.result.TableNames;
import io.skewsim.internal.sampling.DrawSource;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.spark.BroadcastValue;
import io.skewsim.internal.spark.DrawRange;
import io.skewsim.internal.spark.Sessions;
import io.skewsim.internal.spark.draws.DrawColumn;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.slf4j.LoggerFactory;

/** {@code format("skewsim")}: the draws of a model as a table. Its options are {@code model}, the model file's keys, and those of a sweep. */
public final class SkewsimSource implements TableProvider, DataSourceRegister {
    private static final Set<String> MODEL_OPTIONS = Set.of("model", "path", "table");
    private static final long ROWS_PER_PARTITION = 1 << 24;

    /** Spark asks one provider for the schema and then for the table; the model is compiled once. */
    private final Map<Map<String, String>, RangeTable> tables = new HashMap<>();

    @Override
    public String shortName() {
        return "skewsim";
    }

    @Override
    public StructType inferSchema(CaseInsensitiveStringMap options) {
        return tables.computeIfAbsent(options.asCaseSensitiveMap(), SkewsimSource::table)
                .schema();
    }

    @Override
    public Table getTable(StructType schema, Transform[] partitioning, Map<String, String> options) {
        return tables.computeIfAbsent(options, SkewsimSource::table);
    }

    private static RangeTable table(Map<String, String> options) {
        SparkSession spark = SparkSession.active();
        ProgramModel given = model(options);
        Sessions sessions = Sessions.beside(spark);
        ModelFile file = given.read(sessions);
        Optional<Sweep> sweep = given.sweep(file, sessions);
        String table = new CaseInsensitiveStringMap(options).getOrDefault("table", "draws");
        if (table.equals("draws")) {
            RangeTable draws = sweep.map(cases -> new SweepSource(spark, cases).draws())
                    .orElseGet(() -> draws(spark, SamplingPlan.of(file.read())));
            if (file.randomSeed().isEmpty() || sweep.filter(Sweep::sweepsSeed).isPresent()) {
                return draws;
            }
            LoggerFactory.getLogger(SkewsimSource.class).warn("seed {}, drawn at random", file.seed());
            return draws.notingSeed(file.seed());
        }
        return sweep.filter(any -> table.equals(TableNames.CASES))
                .map(cases -> new SweepSource(spark, cases).cases())
                .orElseThrow(() -> new InvalidInputException("option table: give draws or, for a sweep, cases"));
    }

    private static RangeTable draws(SparkSession spark, SamplingPlan plan) {
        plan.choice()
                .inexactness()
                .ifPresent(why -> LoggerFactory.getLogger(SkewsimSource.class).warn("NOT EXACT: {}", why));
        plan.cautions().forEach(LoggerFactory.getLogger(SkewsimSource.class)::warn);
        RunSettings settings = plan.request().settings();
        DrawSource source = DrawSource.of(plan);
        List<DrawColumn> columns = DrawColumn.of(source.recording());
        long rows = settings.draws() * settings.times().size();
        int cores = spark.sparkContext().defaultParallelism();
        int partitions =
                settings.partitions().orElse((int) Math.min(100_000, cores * (1 + rows / cores / ROWS_PER_PARTITION)));
        List<DrawRange> ranges = new DrawRange(0, settings.draws()).split(partitions);
        BroadcastValue<DrawSource> shipped = new BroadcastValue<>(spark, DrawSource.class, source);
        String name = "skewsim " + plan.choice().method()
                + (plan.choice().inexactness().isPresent() ? " (not exact)" : "");
        return RangeTable.ofDraws(
                name,
                columns,
                ranges,
                range -> List.of(new DrawReader.CaseDraws(0, "", shipped.get(), (DrawRange) range))
                        .iterator(),
                rows);
    }

    private static ProgramModel model(Map<String, String> options) {
        CaseInsensitiveStringMap anyCase = new CaseInsensitiveStringMap(options);
        String given = anyCase.getOrDefault("model", anyCase.get("path"));
        if (given == null) {
            throw new InvalidInputException(
                    "the option model is missing; give the text of a model or the path of its file");
        }
        Map<String, String> keys = new HashMap<>(options);
        keys.keySet().removeIf(key -> MODEL_OPTIONS.contains(key.toLowerCase(Locale.ROOT)));
        return new ProgramModel(given, keys);
    }
}
