package io.skewsim.internal.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.model.table.NamedRows;
import io.skewsim.internal.storage.Storage;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;

/** The cases in one Parquet file. Its columns are its own, those that its folders name, as k=0.5/ does, and a named index of pandas. */
final class ParquetCases {
    /** The name that Hive, Spark and Arrow give to the folder of a null value. */
    private static final String NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";

    private static final Pattern INDEX_LEVEL = Pattern.compile("__index_level_\\d+__");

    /** The text of a column in a row, whose number counts from 0 in this file; empty if it is missing. */
    private interface ColumnText {
        String text(Group row, long number);
    }

    private final ForeignParquet file;
    private final NamedRows.Sink sink;
    private final List<String> names = new ArrayList<>();
    private final List<ColumnText> cells = new ArrayList<>();

    /** {@code place} is what messages call the file. */
    ParquetCases(Storage storage, String name, String place, NamedRows.Sink sink) throws IOException {
        this.sink = sink;
        file = new ForeignParquet(storage, name, place);
        for (Type field : file.fields()) {
            if (!INDEX_LEVEL.matcher(field.getName()).matches()) {
                int column = file.fields().indexOf(field);
                requireSupported(field, place);
                add(
                        field.getName(),
                        (row, number) -> row.getFieldRepetitionCount(column) == 0
                                ? ""
                                : value(row, column, field.asPrimitiveType()));
            }
        }
        addPartitions(name);
        for (JsonNode index : new ObjectMapper()
                .readTree(file.metadata("pandas").orElse("{}"))
                .path("index_columns")) {
            if (index.path("kind").asText().equals("range") && index.hasNonNull("name")) {
                addRange(index, place);
            }
        }
    }

    private void add(String name, ColumnText cell) {
        names.add(name);
        cells.add(cell);
    }

    /** Adds a column for each folder such as k=0.5/, unless the file has that column too, as with some writers. */
    private void addPartitions(String path) {
        List<String> folders = List.of(path.split("/", -1));
        for (String folder : folders.subList(0, folders.size() - 1)) {
            List<String> parts = Stream.of(folder.split("=", 2))
                    .map(part -> URLDecoder.decode(part.replace("+", "%2B"), UTF_8))
                    .toList();
            if (parts.size() == 2 && !names.contains(parts.get(0))) {
                add(parts.get(0), (row, number) -> parts.get(1).equals(NULL_PARTITION) ? "" : parts.get(1));
            }
        }
    }

    /**
     * pandas keeps an index of evenly spaced whole numbers as its start, stop and step alone. It is left out if it only
     * counts the rows from 0 and its name sets nothing in the model.
     */
    private void addRange(JsonNode index, String place) {
        String name = index.path("name").asText();
        long start = index.path("start").asLong();
        long step = index.path("step").asLong();
        if (names.contains(name)
                || (start == 0
                        && step == 1
                        && sink.recognise(name)
                                .filter(known -> !known.equalsIgnoreCase(Sweep.CASE))
                                .isEmpty())) {
            return;
        }
        if (-Math.floorDiv(start - index.path("stop").asLong(), step) != rows() && rows() > 0) {
            throw new InvalidInputException(place + ": pandas kept the index " + name
                    + " as a range, which does not fit the rows of this file; save it again after reset_index()");
        }
        add(name, (row, number) -> Long.toString(start + number * step));
    }

    List<String> names() {
        return names;
    }

    long rows() {
        return file.rows();
    }

    /** Messages count rows from 1, after those of the files before this one. */
    void read(String source, int before) throws IOException {
        int[] done = {0};
        file.forEach(row -> {
            int number = done[0]++;
            List<String> texts =
                    cells.stream().map(cell -> cell.text(row, number)).toList();
            int missing = Math.max(texts.indexOf(""), texts.indexOf("NaN"));
            if (missing >= 0) {
                throw new InvalidInputException(source + ":" + (before + number + 1) + ": " + names.get(missing)
                        + " is missing; fill it in, or remove the row");
            }
            sink.row(before + number + 1, texts);
        });
    }

    private void requireSupported(Type type, String place) {
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        boolean isPlain = meaning == null
                ? type.isPrimitive()
                        && type.asPrimitiveType().getPrimitiveTypeName() != PrimitiveTypeName.INT96
                        && (type.asPrimitiveType().getPrimitiveTypeName() != PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY
                                || file.isHalfFloat(type.getName()))
                : meaning instanceof LogicalTypeAnnotation.StringLogicalTypeAnnotation
                        || meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation
                        || meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
        if (!isPlain || type.isRepetition(Type.Repetition.REPEATED)) {
            throw new InvalidInputException(place + ": the column " + type.getName() + " has the type "
                    + (meaning != null
                            ? meaning
                            : type.isPrimitive() ? type.asPrimitiveType().getPrimitiveTypeName() : "STRUCT")
                    + "; give numbers, booleans or text, and write a list as text, as in \"[0, 1]\"");
        }
    }

    private static String value(Group row, int column, PrimitiveType type) {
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
            case FIXED_LEN_BYTE_ARRAY ->
                Double.toString(halfFloat(row.getBinary(column, 0).getBytes()));
            default -> row.getValueToString(column, 0).strip();
        };
    }

    /** IEEE 754's binary16, low byte first: a sign, 5 bits of exponent with a bias of 15, and 10 of fraction. */
    private static double halfFloat(byte[] bytes) {
        int exponent = bytes[1] >> 2 & 31;
        int fraction = (bytes[1] & 3) << 8 | (bytes[0] & 255);
        double size = switch (exponent) {
            case 0 -> Math.scalb((double) fraction, -24);
            case 31 -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
            default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
        return bytes[1] < 0 ? -size : size;
    }
}
