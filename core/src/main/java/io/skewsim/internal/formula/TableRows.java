package io.skewsim.internal.formula;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.NumberText;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows of a table, by rising x, and where they came from. */
public final class TableRows implements Serializable {
    private static final long serialVersionUID = 1;

    public static final int MAX_ROWS = 100_000;
    public static final String TOO_MANY =
            "more than the limit of 100,000 rows; thin them out, which changes the law a little";

    /** A row as it was given. The number is its line in a file, or else counts the rows from 1. */
    public record Row(double x, double y, int number) {}

    /**
     * Where the rows came from, for messages.
     *
     * @param file empty for rows that the model itself holds
     * @param reading which lines and columns of the file were read
     */
    public record Origin(String file, String reading, String xName, String yName) implements Serializable {
        public static final Origin INLINE = new Origin("", "", "x", "y");

        public String place(int number) {
            return file.isEmpty() ? "row " + number : file + ":" + number;
        }
    }

    final double[] x;
    final double[] y;
    private final int[] numbers;
    private final Origin origin;

    private TableRows(List<Row> rising, Origin origin) {
        x = rising.stream().mapToDouble(row -> row.x + 0.0).toArray();
        y = rising.stream().mapToDouble(row -> row.y + 0.0).toArray();
        numbers = rising.stream().mapToInt(Row::number).toArray();
        this.origin = origin;
    }

    /** Takes the rows in the order given, in which x must rise throughout or fall throughout. */
    public static TableRows of(List<Row> given, Origin origin) {
        if (given.size() < 2 || given.size() > MAX_ROWS) {
            throw new InvalidInputException((origin.file.isEmpty() ? "" : origin.file + ": ")
                    + (given.size() < 2 ? "a table needs two rows or more" : TOO_MANY));
        }
        double direction = Math.signum(given.get(1).x - given.get(0).x);
        for (int i = 1; i < given.size(); i++) {
            requireStep(given.get(i - 1), given.get(i), direction, origin);
        }
        List<Row> rising = new ArrayList<>(given);
        if (direction < 0) {
            Collections.reverse(rising);
        }
        return new TableRows(rising, origin);
    }

    private static void requireStep(Row before, Row row, double direction, Origin origin) {
        String here = origin.place(row.number) + ": " + origin.xName + " = " + NumberText.exact(row.x);
        if (row.x == before.x) {
            throw new InvalidInputException(here + " is repeated from " + origin.place(before.number)
                    + "; keep one row. For a jump there, use interpolation = step or an interface");
        }
        if (Math.signum(row.x - before.x) != direction) {
            throw new InvalidInputException(here + " turns back after " + NumberText.exact(before.x)
                    + "; sort the rows by that column, or keep one profile");
        }
        double width = row.x - before.x;
        if (!Double.isFinite(width) || !(Math.abs((row.y - before.y) / width / width / width) < 1e300)) {
            throw new InvalidInputException(
                    here + " gives a slope that double precision cannot hold; change the units");
        }
    }

    public int size() {
        return x.length;
    }

    public Row row(int index) {
        return new Row(x[index], y[index], numbers[index]);
    }

    public Stream<Row> stream() {
        return IntStream.range(0, size()).mapToObj(this::row);
    }

    /** Whether they were given by falling x. */
    public boolean wereFalling() {
        return numbers[0] > numbers[numbers.length - 1];
    }

    public Origin origin() {
        return origin;
    }

    /** From the least x to the greatest. */
    public Interval span() {
        return new Interval(x[0], x[x.length - 1]);
    }

    public void write(DataOutput out) throws IOException {
        for (String text : List.of(origin.file, origin.reading, origin.xName, origin.yName)) {
            out.writeUTF(text);
        }
        out.writeInt(size());
        for (int i = 0; i < size(); i++) {
            out.writeDouble(x[i]);
            out.writeDouble(y[i]);
            out.writeInt(numbers[i]);
        }
    }

    public static TableRows read(DataInput in) throws IOException {
        Origin origin = new Origin(in.readUTF(), in.readUTF(), in.readUTF(), in.readUTF());
        List<Row> rows = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            rows.add(new Row(in.readDouble(), in.readDouble(), in.readInt()));
        }
        return new TableRows(rows, origin);
    }
}
