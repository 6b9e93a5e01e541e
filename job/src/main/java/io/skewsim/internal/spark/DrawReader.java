package io.skewsim.internal.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skewsim.internal.sampling.Batch;
import io.skewsim.internal.sampling.Source;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.execution.vectorized.OnHeapColumnVector;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/** Maps the sampler over one range, into column vectors that it reuses. A query on draw and time alone samples nothing. */
final class DrawReader implements PartitionReader<ColumnarBatch> {
    record Factory(Shipped<Source> source, List<DrawColumn> columns) implements PartitionReaderFactory {
        @Override
        public boolean supportColumnarReads(InputPartition partition) {
            return true;
        }

        @Override
        public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition partition) {
            return new DrawReader(source.get(), columns, (BlockRange) partition);
        }

        @Override
        public PartitionReader<InternalRow> createReader(InputPartition partition) {
            throw new UnsupportedOperationException("draws are read by column");
        }
    }

    private static final List<byte[]> CAUSES =
            DrawColumn.CAUSES.stream().map(word -> word.getBytes(UTF_8)).toList();

    private final List<DrawColumn> columns;
    private final boolean random;
    private final double[] times;
    private final Batch batch;
    private final OnHeapColumnVector[] vectors;
    private final ColumnarBatch rows;

    private DrawReader(Source source, List<DrawColumn> columns, BlockRange range) {
        this.columns = columns;
        random = columns.stream().anyMatch(DrawColumn::isRandom);
        times = source.recording().times().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        batch = new Batch(source, range.from(), range.to(), Cancellation.ofThisTask());
        vectors = columns.stream()
                .map(column -> new OnHeapColumnVector(batch.capacity() * times.length, typeOf(column)))
                .toArray(OnHeapColumnVector[]::new);
        rows = new ColumnarBatch(vectors);
    }

    static DataType typeOf(DrawColumn column) {
        return switch (column.kind()) {
            case DRAW -> DataTypes.LongType;
            case EXIT_BY -> DataTypes.StringType;
            default -> DataTypes.DoubleType;
        };
    }

    @Override
    public boolean next() {
        if (!(random ? batch.advance() : batch.skip())) {
            return false;
        }
        for (int i = 0; i < vectors.length; i++) {
            fill(vectors[i], columns.get(i));
        }
        rows.setNumRows(batch.size() * times.length);
        return true;
    }

    private void fill(OnHeapColumnVector vector, DrawColumn column) {
        vector.reset();
        for (int time = 0; time < times.length; time++) {
            for (int k = 0, row = time; k < batch.size(); k++, row += times.length) {
                if (column.kind() == DrawColumn.Kind.DRAW) {
                    vector.putLong(row, batch.first() + k);
                    continue;
                }
                double value = column.value(batch, k, time, times[time]);
                if (Double.isNaN(value)) {
                    vector.putNull(row);
                } else if (column.kind() == DrawColumn.Kind.EXIT_BY) {
                    vector.putByteArray(row, CAUSES.get((int) value));
                } else {
                    vector.putDouble(row, value);
                }
            }
        }
    }

    @Override
    public ColumnarBatch get() {
        return rows;
    }

    @Override
    public void close() {
        rows.close();
    }
}
