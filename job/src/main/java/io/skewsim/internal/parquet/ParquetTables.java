package io.skewsim.internal.parquet;

import io.skewsim.internal.result.ResultTable;
import io.skewsim.internal.result.ResultTable.Column;
import io.skewsim.internal.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** A {@link ResultTable} as one Parquet file, and back. */
public final class ParquetTables {
    private ParquetTables() {}

    public static void write(Storage storage, String file, ResultTable table, Map<String, String> metadata)
            throws IOException {
        try (ParquetRowWriter sink = open(storage, file, table.heading(), () -> metadata)) {
            append(sink, table.heading(), table);
        }
    }

    public static ParquetRowWriter open(
            Storage storage, String file, ResultTable.Heading heading, Supplier<Map<String, String>> metadata)
            throws IOException {
        return new ParquetRowWriter(
                storage,
                file,
                new MessageType(
                        heading.table(),
                        heading.fields().stream().map(ParquetTables::fieldOf).toList()),
                metadata);
    }

    /** A field that the table lacks is null. */
    public static void append(ParquetRowWriter sink, ResultTable.Heading heading, ResultTable table)
            throws IOException {
        Column[] columns = heading.fields().stream()
                .map(field -> table.has(field.name()) ? table.column(field.name()) : null)
                .toArray(Column[]::new);
        for (int row : table.rows()) {
            sink.write(out -> writeRow(columns, row, out));
        }
    }

    private static Type fieldOf(ResultTable.Field column) {
        return switch (column.type()) {
            case REAL -> Types.optional(PrimitiveTypeName.DOUBLE).named(column.name());
            case COUNT -> Types.optional(PrimitiveTypeName.INT64).named(column.name());
            case FLAG -> Types.optional(PrimitiveTypeName.BOOLEAN).named(column.name());
            case TEXT ->
                Types.optional(PrimitiveTypeName.BINARY)
                        .as(LogicalTypeAnnotation.stringType())
                        .named(column.name());
        };
    }

    private static void writeRow(Column[] columns, int row, RecordConsumer out) {
        out.startMessage();
        for (int i = 0; i < columns.length; i++) {
            Column column = columns[i];
            if (column != null && !column.isNull(row)) {
                out.startField(column.name(), i);
                switch (column.type()) {
                    case REAL -> out.addDouble(column.number(row));
                    case COUNT -> out.addLong(column.count(row));
                    case FLAG -> out.addBoolean(column.number(row) != 0);
                    case TEXT -> out.addBinary(Binary.fromString(column.text(row)));
                }
                out.endField(column.name(), i);
            }
        }
        out.endMessage();
    }

    public static ResultTable read(Storage storage, String file, String name) throws IOException {
        List<Group> rows = new ArrayList<>();
        ParquetRowReader.forEach(storage, file, rows::add);
        ResultTable.Builder<Group> table = ResultTable.of(name, rows);
        for (Type field :
                rows.isEmpty() ? List.<Type>of() : rows.get(0).getType().getFields()) {
            String key = field.getName();
            switch (field.asPrimitiveType().getPrimitiveTypeName()) {
                case INT64 -> table.count(key, row -> row.getLong(key, 0));
                case BOOLEAN ->
                    table.optionalFlag(
                            key,
                            row -> row.getFieldRepetitionCount(key) == 0
                                    ? Optional.empty()
                                    : Optional.of(row.getBoolean(key, 0)));
                case BINARY ->
                    table.text(key, row -> row.getFieldRepetitionCount(key) == 0 ? null : row.getString(key, 0));
                default ->
                    table.real(key, row -> row.getFieldRepetitionCount(key) == 0 ? Double.NaN : row.getDouble(key, 0));
            }
        }
        return table.build();
    }
}
