package io.skewsim.internal.spark;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.ModelFile;
import io.skewsim.internal.model.Settings;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.result.CaseTables;
import io.skewsim.internal.sampling.Plan;
import io.skewsim.internal.sampling.Source;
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
    private final Map<Map<String, String>, BlockTable> tables = new HashMap<>();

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

    private static BlockTable table(Map<String, String> options) {
        SparkSession spark = SparkSession.active();
        GivenModel given = model(options);
        Sessions sessions = Sessions.beside(spark);
        ModelFile file = given.read(sessions);
        Optional<Sweep> sweep = given.sweep(file, sessions);
        String table = new CaseInsensitiveStringMap(options).getOrDefault("table", "draws");
        if (table.equals("draws")) {
            BlockTable draws = sweep.map(cases -> new SweepSource(spark, cases).draws())
                    .orElseGet(() -> draws(spark, Plan.of(file.read())));
            if (file.randomSeed().isEmpty() || sweep.filter(Sweep::sweepsSeed).isPresent()) {
                return draws;
            }
            LoggerFactory.getLogger(SkewsimSource.class).warn("seed {}, drawn at random", file.seed());
            return draws.notingSeed(file.seed());
        }
        return sweep.filter(any -> table.equals(CaseTables.CASES))
                .map(cases -> new SweepSource(spark, cases).cases())
                .orElseThrow(() -> new InvalidInputException("option table: give draws or, for a sweep, cases"));
    }

    private static BlockTable draws(SparkSession spark, Plan plan) {
        plan.choice()
                .inexactness()
                .ifPresent(why -> LoggerFactory.getLogger(SkewsimSource.class).warn("NOT EXACT: {}", why));
        plan.cautions().forEach(LoggerFactory.getLogger(SkewsimSource.class)::warn);
        Settings settings = plan.request().settings();
        Source source = Source.of(plan);
        List<DrawColumn> columns = DrawColumn.of(source.recording());
        long rows = settings.draws() * settings.times().size();
        int cores = spark.sparkContext().defaultParallelism();
        int partitions =
                settings.partitions().orElse((int) Math.min(100_000, cores * (1 + rows / cores / ROWS_PER_PARTITION)));
        List<BlockRange> ranges = new BlockRange(0, settings.draws()).split(partitions);
        Shipped<Source> shipped = new Shipped<>(spark, Source.class, source);
        String name = "skewsim " + plan.choice().method()
                + (plan.choice().inexactness().isPresent() ? " (not exact)" : "");
        return BlockTable.ofDraws(
                name,
                columns,
                ranges,
                range -> List.of(new DrawReader.Stretch(0, "", shipped.get(), (BlockRange) range))
                        .iterator(),
                rows);
    }

    private static GivenModel model(Map<String, String> options) {
        CaseInsensitiveStringMap anyCase = new CaseInsensitiveStringMap(options);
        String given = anyCase.getOrDefault("model", anyCase.get("path"));
        if (given == null) {
            throw new InvalidInputException(
                    "the option model is missing; give the text of a model or the path of its file");
        }
        Map<String, String> keys = new HashMap<>(options);
        keys.keySet().removeIf(key -> MODEL_OPTIONS.contains(key.toLowerCase(Locale.ROOT)));
        return new GivenModel(given, keys);
    }
}
