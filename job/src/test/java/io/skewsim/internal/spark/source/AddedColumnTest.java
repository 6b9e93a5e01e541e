package io.skewsim.internal.spark.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.sampling.DrawBatch;
import io.skewsim.internal.sampling.DrawSource;
import io.skewsim.internal.sampling.Draws;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.sampling.observer.Column;
import io.skewsim.internal.sampling.observer.Observer;
import io.skewsim.internal.sampling.observer.PathView;
import io.skewsim.internal.spark.DrawRange;
import io.skewsim.internal.spark.draws.DrawColumn;
import io.skewsim.internal.spark.draws.DrawFileWriter;
import io.skewsim.internal.storage.Storage;
import io.skewsim.internal.storage.StorageFile;
import io.skewsim.job.Folders;
import io.skewsim.job.SparkTest;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.junit.jupiter.api.Test;

/** The column of an observer that the writers have never heard of, in a sweep whose second case lacks it. */
public class AddedColumnTest extends SparkTest {
    private static final DrawSource PLAIN =
            DrawSource.of(SamplingPlan.of(ModelFile.parse("m", "sigma = 1, start = 0, horizon = 2, times = [1]")
                    .read()));
    private static final DrawSource COUNTED = new DrawSource(
            PLAIN.sampler(), PLAIN.mostWork(), 1, PLAIN.recording().with(new ObservationCount()));
    public static final List<DrawSource> CASES = List.of(COUNTED, PLAIN);
    private static final List<DrawColumn> COLUMNS =
            DrawColumn.ofAll(Set.of(DrawColumn.of(COUNTED.recording()), DrawColumn.of(PLAIN.recording())));

    /** By case, draw and time. */
    private static final List<Long> COUNTS = Arrays.asList(1L, 2L, 1L, 2L, null, null, null, null);

    private record ObservationCount() implements Observer {
        @Override
        public List<Column> columns() {
            return List.of(Column.reported("seen", Column.Type.COUNT, Column.Group.ADDED));
        }

        @Override
        public Recorder open() {
            return new Recorder() {
                private int count;

                @Override
                public void begin(PathView path) {
                    count = 0;
                }

                @Override
                public void observe(PathView path, DoubleConsumer values) {
                    values.accept(++count);
                }
            };
        }
    }

    @Test
    void itFollowsTheReleasedColumns() {
        assertThat(DrawReader.schemaOf(COLUMNS).simpleString())
                .isEqualTo("struct<draw:bigint,time:double,x:double,case:bigint,seen:bigint>");
    }

    @Test
    void itReachesParquet() throws IOException, SQLException {
        StorageFile output = new StorageFile(new Storage(scratch.toString(), new Configuration()), "draws.parquet");
        try (DrawFileWriter file = new DrawFileWriter(output, COLUMNS, COUNTS.size())) {
            for (int index = 0; index < CASES.size(); index++) {
                DrawBatch batch = new DrawBatch(CASES.get(index), 0, 2, Draws.UNCANCELLED);
                batch.advance();
                file.append(batch, index, PLAIN.recording().times());
            }
            file.finish(Map.of());
        }
        assertThat(Folders.query(
                        "SELECT seen FROM '" + scratch.resolve("draws.parquet") + "' ORDER BY \"case\", draw, time"))
                .map(row -> row.get(0))
                .isEqualTo(COUNTS);
    }

    @Test
    void itReachesTheDataSource() {
        assertThat(jsc().parallelize(List.of(0), 1)
                        .flatMap(task -> readInTask().iterator())
                        .collect())
                .isEqualTo(COUNTS);
    }

    public static List<Long> readInTask() throws IOException {
        DrawRange range = new DrawRange(0, 2);
        DrawReader.Contents cases = partition -> CASES.stream()
                .map(source -> new DrawReader.CaseDraws(CASES.indexOf(source), "", source, range))
                .iterator();
        int last = COLUMNS.size() - 1;
        List<Long> counts = new ArrayList<>();
        try (PartitionReader<ColumnarBatch> reader =
                new DrawReader.Factory(cases, COLUMNS).createColumnarReader(range)) {
            while (reader.next()) {
                reader.get()
                        .rowIterator()
                        .forEachRemaining(row -> counts.add(row.isNullAt(last) ? null : row.getLong(last)));
            }
        }
        return counts;
    }
}
