package io.skewsim.internal.result;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.io.WritableUtils;

/** A small table of results, held by column. */
public record ResultTable(String name, int size, List<Column> columns) {
    /** A number that is missing or undefined. */
    public static final double NULL = Double.NaN;

    /** What a column holds. */
    public enum Type {
        REAL,
        COUNT,
        FLAG,
        TEXT
    }

    /** What a column is called and holds. */
    public record Field(String name, Type type) implements Serializable {}

    /** A table without its rows. */
    public record Heading(String table, List<Field> fields) implements Serializable {
        public void write(DataOutput out) throws IOException {
            out.writeUTF(table);
            out.writeInt(fields.size());
            for (Field field : fields) {
                out.writeUTF(field.name);
                out.writeUTF(field.type.name());
            }
        }

        public static Heading read(DataInput in) throws IOException {
            String table = in.readUTF();
            List<Field> fields = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                fields.add(new Field(in.readUTF(), Type.valueOf(in.readUTF())));
            }
            return new Heading(table, fields);
        }
    }

    /**
     * One column. A count is never null. A real number or a flag is held as the bits of a double, with NaN for null.
     */
    public static final class Column {
        private final String name;
        private final Type type;
        private final long[] numbers;
        private final String[] texts;

        private Column(String name, Type type, long[] numbers, String[] texts) {
            this.name = name;
            this.type = type;
            this.numbers = numbers;
            this.texts = texts;
        }

        public String name() {
            return name;
        }

        public Type type() {
            return type;
        }

        public double number(int row) {
            return type == Type.COUNT ? (double) numbers[row] : Double.longBitsToDouble(numbers[row]);
        }

        public long count(int row) {
            return numbers[row];
        }

        public String text(int row) {
            return texts[row];
        }

        public boolean isNull(int row) {
            return type == Type.TEXT ? texts[row] == null : Double.isNaN(number(row));
        }
    }

    public static <T> Builder<T> of(String name, List<T> rows) {
        return new Builder<>(name, rows);
    }

    public Heading heading() {
        return new Heading(
                name,
                columns.stream()
                        .map(column -> new Field(column.name, column.type))
                        .toList());
    }

    /** This table with one more column, which has the same count in every row. */
    public ResultTable withCount(String key, long value) {
        long[] counts = new long[size];
        Arrays.fill(counts, value);
        return beside(new ResultTable(name, size, List.of(new Column(key, Type.COUNT, counts, null))));
    }

    /** This table followed by the columns of another that has as many rows. */
    public ResultTable beside(ResultTable other) {
        return new ResultTable(
                name,
                size,
                Stream.concat(columns.stream(), other.columns.stream()).toList());
    }

    /** This table with a function applied to the real numbers that a test picks by column and row. */
    public ResultTable mapped(BiPredicate<String, Integer> isPicked, DoubleUnaryOperator change) {
        Builder<Integer> changed = of(name, rows());
        for (Column column : columns) {
            if (column.type == Type.REAL) {
                changed.real(
                        column.name,
                        row -> isPicked.test(column.name, row)
                                ? change.applyAsDouble(column.number(row))
                                : column.number(row));
            } else {
                changed.columns.add(column);
            }
        }
        return changed.build();
    }

    /** Some of this table's columns, as a table of another name. */
    ResultTable select(String otherName, Predicate<String> keys) {
        return new ResultTable(
                otherName,
                size,
                columns.stream().filter(column -> keys.test(column.name)).toList());
    }

    /** Writes the table column by column, in the private format of a sweep's saved cases. */
    public void write(DataOutput out) throws IOException {
        heading().write(out);
        out.writeInt(size);
        for (Column column : columns) {
            if (column.type == Type.TEXT) {
                for (String text : column.texts) {
                    WritableUtils.writeString(out, text);
                }
            } else {
                ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * size);
                bytes.asLongBuffer().put(column.numbers);
                out.write(bytes.array());
            }
        }
    }

    public static ResultTable read(DataInput in) throws IOException {
        Heading heading = Heading.read(in);
        int size = in.readInt();
        List<Column> columns = new ArrayList<>();
        for (Field field : heading.fields) {
            String[] texts = new String[field.type == Type.TEXT ? size : 0];
            for (int row = 0; row < texts.length; row++) {
                texts[row] = WritableUtils.readString(in);
            }
            long[] numbers = new long[size - texts.length];
            byte[] bytes = new byte[Long.BYTES * numbers.length];
            in.readFully(bytes);
            ByteBuffer.wrap(bytes).asLongBuffer().get(numbers);
            columns.add(new Column(field.name, field.type, numbers, texts));
        }
        return new ResultTable(heading.table, size, columns);
    }

    public Column column(String key) {
        return columns.stream()
                .filter(column -> column.name.equals(key))
                .findFirst()
                .orElseThrow();
    }

    public double number(String key, int row) {
        return column(key).number(row);
    }

    public boolean has(String key) {
        return columns.stream().anyMatch(column -> column.name.equals(key));
    }

    /** The distinct values of the column {@code time}. */
    public List<Double> times() {
        return IntStream.range(0, size)
                .mapToObj(column(ColumnNames.TIME)::number)
                .distinct()
                .toList();
    }

    public List<Integer> rows() {
        return IntStream.range(0, size).boxed().toList();
    }

    public List<Integer> rowsAt(double time) {
        Column times = column(ColumnNames.TIME);
        return IntStream.range(0, size)
                .filter(row -> times.number(row) == time)
                .boxed()
                .toList();
    }

    /** Adds one column after another, each as a function of the row. */
    public static final class Builder<T> {
        private final String name;
        private final List<T> rows;
        private final List<Column> columns = new ArrayList<>();

        private Builder(String name, List<T> rows) {
            this.name = name;
            this.rows = rows;
        }

        public Builder<T> real(String key, ToDoubleFunction<T> value) {
            return numbers(key, Type.REAL, value);
        }

        public Builder<T> count(String key, ToLongFunction<T> value) {
            return longs(key, Type.COUNT, value);
        }

        public Builder<T> flag(String key, Predicate<T> value) {
            return numbers(key, Type.FLAG, row -> value.test(row) ? 1 : 0);
        }

        /** A flag that is null where the function gives nothing. */
        public Builder<T> optionalFlag(String key, Function<T, Optional<Boolean>> value) {
            return numbers(
                    key,
                    Type.FLAG,
                    row -> value.apply(row).map(flag -> flag ? 1.0 : 0).orElse(NULL));
        }

        public Builder<T> text(String key, Function<T, String> value) {
            columns.add(
                    new Column(key, Type.TEXT, null, rows.stream().map(value).toArray(String[]::new)));
            return this;
        }

        private Builder<T> numbers(String key, Type type, ToDoubleFunction<T> value) {
            return longs(key, type, row -> Double.doubleToLongBits(value.applyAsDouble(row)));
        }

        private Builder<T> longs(String key, Type type, ToLongFunction<T> value) {
            columns.add(new Column(key, type, rows.stream().mapToLong(value).toArray(), null));
            return this;
        }

        public ResultTable build() {
            return new ResultTable(name, rows.size(), List.copyOf(columns));
        }
    }
}
