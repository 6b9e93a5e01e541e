package io.skewsim.internal.spark.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skewsim.SamplingException;
import io.skewsim.internal.sampling.DrawBatch;
import io.skewsim.internal.sampling.DrawSource;
import io.skewsim.internal.sampling.Draws;
import io.skewsim.internal.spark.Cancellation;
import io.skewsim.internal.spark.DrawRange;
import io.skewsim.internal.spark.draws.DrawColumn;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.execution.vectorized.OnHeapColumnVector;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/** Maps samplers over ranges of draws, into column vectors that it reuses. A query on draw and time alone samples nothing. */
final class DrawReader implements PartitionReader<ColumnarBatch> {
    /** A range of the draws of one case. A message about it begins with the place. A single model is case 0. */
    record CaseDraws(int caseIndex, String place, DrawSource source, DrawRange range) {}

    /** Says on the executor what a partition holds. */
    interface Contents extends Serializable {
        Iterator<CaseDraws> of(InputPartition partition);
    }

    record Factory(Contents contents, List<DrawColumn> columns) implements PartitionReaderFactory {
        @Override
        public boolean supportColumnarReads(InputPartition partition) {
            return true;
        }

        @Override
        public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition partition) {
            return new DrawReader(contents.of(partition), columns);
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

    private final Iterator<CaseDraws> cases;
    private final OnHeapColumnVector[] vectors;
    private final ColumnarBatch rows;
    private final double[] spare = new double[Draws.BLOCK_SIZE];
    private CaseDraws current;
    private double[] times;
    private DrawBatch batch;

    private DrawReader(Iterator<CaseDraws> cases, List<DrawColumn> columns) {
        this.cases = cases;
        this.columns = columns;
        random = columns.stream().anyMatch(DrawColumn::isRandom);
        vectors = columns.stream()
                .map(column -> new OnHeapColumnVector(Draws.BLOCK_SIZE, typeOf(column)))
                .toArray(OnHeapColumnVector[]::new);
        rows = new ColumnarBatch(vectors);
    }

    static StructType schemaOf(List<DrawColumn> columns) {
        return DataTypes.createStructType(columns.stream()
                .map(column -> DataTypes.createStructField(column.name(), typeOf(column), column.isNullable()))
                .toList());
    }

    private static DataType typeOf(DrawColumn column) {
        return switch (column.type()) {
            case LONG -> DataTypes.LongType;
            case STRING -> DataTypes.StringType;
            case DOUBLE -> DataTypes.DoubleType;
        };
    }

    @Override
    public boolean next() {
        while (batch == null || !advance()) {
            if (!cases.hasNext()) {
                return false;
            }
            current = cases.next();
            times = current.source.recording().timeline().readings().stream()
                    .mapToDouble(Double::doubleValue)
                    .toArray();
            batch = new DrawBatch(current.source, current.range.from(), current.range.to(), Cancellation.ofThisTask());
        }
        for (int i = 0; i < vectors.length; i++) {
            fill(vectors[i], columns.get(i));
        }
        rows.setNumRows(batch.size() * times.length);
        return true;
    }

    private boolean advance() {
        try {
            return random ? batch.advance() : batch.skip();
        } catch (SamplingException e) {
            throw new SamplingException(current.place + e.getMessage());
        }
    }

    private void fill(OnHeapColumnVector vector, DrawColumn column) {
        vector.reset();
        vector.reserve(batch.size() * times.length);
        for (int time = 0; time < times.length; time++) {
            if (column.isRandom()) {
                put(vector, column.type(), column.values(batch, time, spare), time);
                continue;
            }
            for (int k = 0, row = time; k < batch.size(); k++, row += times.length) {
                switch (column.source()) {
                    case TIME -> vector.putDouble(row, times[time]);
                    case CASE -> vector.putLong(row, current.caseIndex);
                    default -> vector.putLong(row, batch.first() + k);
                }
            }
        }
    }

    /** Puts the batch's values at one time into their rows. */
    private void put(OnHeapColumnVector vector, DrawColumn.Type type, double[] values, int time) {
        for (int k = 0, row = time; k < batch.size(); k++, row += times.length) {
            if (Double.isNaN(values[k])) {
                vector.putNull(row);
                continue;
            }
            switch (type) {
                case DOUBLE -> vector.putDouble(row, values[k]);
                case LONG -> vector.putLong(row, (long) values[k]);
                case STRING -> vector.putByteArray(row, CAUSES.get((int) values[k]));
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
