package io.skewsim.internal.spark;

import io.skewsim.internal.folder.ParquetSink;
import io.skewsim.internal.folder.Storage;
import io.skewsim.internal.sampling.Batch;
import io.skewsim.internal.sampling.Source;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;

/** One Parquet file of draws, written by the task that makes them. */
final class DrawFile implements Closeable {
    private final DrawColumn[] columns;
    private final double[] times;
    private final ParquetSink sink;
    private Batch batch;
    private int draw;
    private int time;

    DrawFile(Storage storage, String name, Source source, Map<String, String> metadata) throws IOException {
        columns = DrawColumn.of(source).toArray(DrawColumn[]::new);
        times = source.times().stream().mapToDouble(Double::doubleValue).toArray();
        List<Type> fields = DrawColumn.of(source).stream()
                .<Type>map(column -> new PrimitiveType(
                        column.isNullable() ? Type.Repetition.OPTIONAL : Type.Repetition.REQUIRED,
                        column.kind() == DrawColumn.Kind.DRAW ? PrimitiveTypeName.INT64 : PrimitiveTypeName.DOUBLE,
                        column.name()))
                .toList();
        sink = new ParquetSink(storage, name, new MessageType("draws", fields), metadata, this::writeRow);
    }

    void append(Batch next) {
        batch = next;
        try {
            for (draw = 0; draw < batch.size(); draw++) {
                for (time = 0; time < times.length; time++) {
                    sink.writeRow();
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void writeRow(RecordConsumer out) {
        out.startField(columns[0].name(), 0);
        out.addLong(batch.first() + draw);
        out.endField(columns[0].name(), 0);
        for (int i = 1; i < columns.length; i++) {
            double value = columns[i].value(batch, draw, time, times[time]);
            if (!Double.isNaN(value)) {
                out.startField(columns[i].name(), i);
                out.addDouble(value);
                out.endField(columns[i].name(), i);
            }
        }
    }

    @Override
    public void close() throws IOException {
        sink.close();
    }
}
