package io.skewsim.internal.folder;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.ModelFile;
import io.skewsim.internal.model.sweep.Axis;
import io.skewsim.internal.model.table.Records;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;

/** Reads a list of cases from any Hadoop file system: a text file, a Parquet file, or a folder of Parquet files. */
public final class CaseFiles {
    private CaseFiles() {}

    /** {@code source} is what messages call it. */
    public static Axis read(ModelFile model, String source, String url, Configuration hadoop) {
        Storage storage = new Storage(url, hadoop);
        Axis.Builder axis = new Axis.Builder(model, source);
        try {
            if (storage.isFolder()) {
                List<String> parts = storage.names("").stream()
                        .filter(name -> !name.matches("[_.].*"))
                        .toList();
                readParquet(storage, parts, source, axis);
            } else if (isParquet(storage)) {
                readParquet(storage, List.of(""), source, axis);
            } else {
                try (InputStream in = storage.open("")) {
                    Records.read(source, in, axis);
                }
            }
        } catch (InvalidInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) { // Parquet's complaints have no class of their own
            throw Records.unreadable(source, e);
        }
        return axis.build();
    }

    private static boolean isParquet(Storage storage) throws IOException {
        try (InputStream in = storage.open("")) {
            return Records.isParquet(in);
        }
    }

    /** Rows are counted from 1, through the files in the order of their names. */
    private static void readParquet(Storage storage, List<String> files, String source, Axis.Builder axis)
            throws IOException {
        if (files.isEmpty()) {
            throw new InvalidInputException(source + ": this folder has no Parquet file; check the path");
        }
        List<String> names = names(storage, files.get(0));
        axis.header(0, names);
        int[] rows = {0};
        for (String file : files) {
            if (!names(storage, file).equals(names)) {
                throw new InvalidInputException(
                        source + ": " + file + " has other columns than " + files.get(0) + "; keep one list");
            }
            ParquetRows.forEach(storage, file, row -> {
                String place = source + ":" + ++rows[0] + ": ";
                axis.row(
                        rows[0],
                        IntStream.range(0, names.size())
                                .mapToObj(i -> text(row, i, place + names.get(i)))
                                .toList());
            });
        }
    }

    private static List<String> names(Storage storage, String file) throws IOException {
        return ParquetRows.footer(storage, file).getSchema().getFields().stream()
                .map(Type::getName)
                .toList();
    }

    private static String text(Group row, int column, String place) {
        Type type = row.getType().getType(column);
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        boolean isPlain = meaning == null
                || meaning instanceof LogicalTypeAnnotation.StringLogicalTypeAnnotation
                || meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation
                || meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
        if (!type.isPrimitive() || type.isRepetition(Type.Repetition.REPEATED) || !isPlain) {
            throw unsupported(place);
        }
        String text = row.getFieldRepetitionCount(column) == 0 ? "" : value(row, column, type.asPrimitiveType(), place);
        if (text.isEmpty() || text.equals("NaN")) {
            throw new InvalidInputException(place + " is missing; fill it in, or remove the row");
        }
        return text;
    }

    private static String value(Group row, int column, PrimitiveType type, String place) {
        if (type.getLogicalTypeAnnotation() instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
            BigInteger digits = switch (type.getPrimitiveTypeName()) {
                case INT32, INT64 -> new BigInteger(row.getValueToString(column, 0));
                default -> new BigInteger(row.getBinary(column, 0).getBytes());
            };
            return new BigDecimal(digits, decimal.getScale()).toPlainString();
        }
        boolean unsigned =
                type.getLogicalTypeAnnotation() instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation whole
                        && !whole.isSigned();
        return switch (type.getPrimitiveTypeName()) {
            case INT32 ->
                Long.toString(unsigned ? Integer.toUnsignedLong(row.getInteger(column, 0)) : row.getInteger(column, 0));
            case INT64 ->
                unsigned ? Long.toUnsignedString(row.getLong(column, 0)) : Long.toString(row.getLong(column, 0));
            case FLOAT -> Double.toString(row.getFloat(column, 0));
            case DOUBLE, BOOLEAN, BINARY -> row.getValueToString(column, 0).strip();
            default -> throw unsupported(place);
        };
    }

    private static InvalidInputException unsupported(String place) {
        return new InvalidInputException(
                place + ": give numbers, booleans or text; write a list as text, as in \"[0, 1]\"");
    }
}
