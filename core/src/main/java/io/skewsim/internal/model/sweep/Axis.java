package io.skewsim.internal.model.sweep;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.formula.parse.Spelling;
import io.skewsim.internal.model.file.ConfigNode;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.table.NamedRows;
import io.skewsim.internal.model.table.Numerals;
import io.skewsim.internal.model.table.UnitDetector;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Names that vary together: the one name of a {@code --sweep}, or the columns of a file of cases. */
public final class Axis implements Serializable {
    private static final long serialVersionUID = 1;

    private final String source;
    private final List<SweptValues> columns;

    /** The line of each row in its file, or 0 if it comes from a flag. */
    private final int[] lines;

    /** Empty unless a line of its file was left out that may have been meant as a row. */
    private final String warning;

    private Axis(String source, List<SweptValues> columns, int[] lines, String warning) {
        this.warning = warning;
        this.source = source;
        this.columns = columns;
        this.lines = lines;
    }

    public int size() {
        return lines.length;
    }

    public List<SweptValues> columns() {
        return columns;
    }

    Optional<String> warning() {
        return Optional.of(warning).filter(text -> !text.isEmpty());
    }

    /** What messages call the file or the flag. */
    String source() {
        return source;
    }

    /** What messages call a value. */
    String place(SweptValues column, int row) {
        return place(source, lines[row], column.name());
    }

    private static String place(String source, int line, String name) {
        return source + (line == 0 ? " " : ":" + line + ": ") + Spelling.brief(name);
    }

    /** Writes the axis for a driver that cannot see its file. */
    public void write(DataOutput out) throws IOException {
        out.writeUTF(source);
        out.writeUTF(warning);
        out.writeInt(columns.size());
        for (SweptValues column : columns) {
            out.writeUTF(column.name());
        }
        out.writeInt(size());
        for (int row = 0; row < size(); row++) {
            out.writeInt(lines[row]);
            for (SweptValues column : columns) {
                out.writeUTF(column.text(row));
            }
        }
    }

    public static Axis read(DataInput in, ModelFile file) throws IOException {
        Builder axis = new Builder(file, in.readUTF());
        axis.warning = in.readUTF();
        List<String> names = texts(in, in.readInt());
        axis.header(0, names);
        for (int left = in.readInt(); left > 0; left--) {
            axis.row(in.readInt(), texts(in, names.size()));
        }
        return axis.build();
    }

    private static List<String> texts(DataInput in, int count) throws IOException {
        List<String> texts = new ArrayList<>();
        while (texts.size() < count) {
            texts.add(in.readUTF());
        }
        return texts;
    }

    /** Takes a header, and then one row after another. */
    public static final class Builder implements NamedRows.Sink {
        /** What pandas and R call a column that only numbers the rows. */
        private static final Pattern ROW_NUMBERS = Pattern.compile("__index_level_\\d+__|Unnamed: 0|\\.\\.\\.1");

        private static final Pattern UNIT = Pattern.compile("\\s*(\\([^)]*\\)|\\[[^]]*])$");

        /** A subscript, as in [0], (2), [-1], [1:2], [1,2], [end] and ["at"]. */
        private static final Pattern SUBSCRIPT =
                Pattern.compile(".\\s*([-:,\\s]*\\d[-\\d:,\\s]*|:|end|[\"'].*|.*[<>=].*)\\s*.");

        private final ModelFile file;
        private final String source;
        private final Map<Integer, SweptValues.Builder> columns = new LinkedHashMap<>();
        private final IntStream.Builder lines = IntStream.builder();
        /** The column that numbers the cases, or -1 if there is none. */
        private int numbering = -1;

        private int size;
        private String warning = "";

        /** {@code source} is what messages call the file or the flag. */
        public Builder(ModelFile file, String source) {
            this.file = file;
            this.source = source;
        }

        /** Drops a unit in brackets, and corrects the letter case if just one parameter is spelled so. */
        @Override
        public Optional<String> recognise(String typed) {
            Matcher brackets = UNIT.matcher(typed);
            if (!brackets.find()) {
                return spelled(typed);
            }
            // A subscript stays on its name, so that the header is refused for it.
            return spelled(typed.substring(0, brackets.start()))
                    .map(name -> isSubscript(name, brackets.group()) ? typed : name);
        }

        /** After a key that has several values, anything but a common unit may be meant to pick one of them. */
        private boolean isSubscript(String name, String brackets) {
            boolean several = file.holdsSeveral(name) && !file.parameterNames().contains(name);
            boolean dimensionless =
                    brackets.matches("\\s+.1.") && file.parameterNames().contains(name);
            return (SUBSCRIPT.matcher(brackets.strip()).matches() && !dimensionless)
                    || (several && !UnitDetector.isCommon(brackets));
        }

        @Override
        public boolean isFormulaName(String word) {
            return file.isFormulaName(word);
        }

        @Override
        public void expect(long rows) {
            Sweep.requireRoomFor((double) rows, source);
        }

        private Optional<String> spelled(String name) {
            if (isKnown(name) || ROW_NUMBERS.matcher(name).matches() || name.equalsIgnoreCase(Sweep.CASE)) {
                return Optional.of(name);
            }
            List<String> alike = file.parameterNames().stream()
                    .filter(parameter -> ConfigNode.normalKey(parameter).equals(ConfigNode.normalKey(name)))
                    .toList();
            return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
        }

        private boolean isKnown(String name) {
            try {
                file.pathOf(source, name);
                return true;
            } catch (InvalidInputException e) {
                return file.parameterNames().contains(name);
            }
        }

        @Override
        public void header(int line, List<String> names) {
            if (line > 0 && names.stream().allMatch(name -> file.number(name).isPresent())) {
                throw new InvalidInputException(
                        source + ":" + line + ": there is no header; add a line that names each column as --set would");
            }
            for (int i = 0; i < names.size(); i++) {
                String name = recognise(names.get(i)).orElse(names.get(i));
                if (name.equalsIgnoreCase(Sweep.CASE) && !isKnown(name)) {
                    numbering = i;
                } else if (!ROW_NUMBERS.matcher(name).matches()) {
                    columns.put(i, new SweptValues.Builder(file, place(source, line, name), name));
                }
            }
            if (columns.isEmpty()) {
                throw new InvalidInputException(source + ": it sets nothing; name a parameter or a key of the model");
            }
        }

        @Override
        public void row(int line, List<String> cells) {
            expect(size + 1L);
            if (numbering >= 0 && file.number(cells.get(numbering)).orElse(-1) != size) {
                throw new InvalidInputException(
                        place(source, line, Sweep.CASE) + ": cases are numbered by their rows from"
                                + " 0, which makes this one " + size + "; renumber or remove the column");
            }
            columns.forEach((i, column) -> {
                Supplier<String> place = () -> place(source, line, column.name());
                if (line > 0 && Numerals.isBracketed(cells.get(i))) {
                    throw new InvalidInputException(place.get() + ": " + Numerals.bracketed(cells.get(i)));
                }
                column.add(place, cells.get(i));
            });
            lines.add(line);
            size++;
        }

        @Override
        public void footer(int line, String text) {
            if (warning.isEmpty()) {
                warning = source + ":" + line + ": \"" + Spelling.brief(text)
                        + "\" is taken as a remark, and no case; if it is one, give its values, and else begin it with #";
            }
        }

        public Axis build() {
            if (size == 0) {
                throw new InvalidInputException(source + ": it has no case; add a row for each under the header");
            }
            return new Axis(
                    source,
                    columns.values().stream().map(SweptValues.Builder::build).toList(),
                    lines.build().toArray(),
                    warning);
        }
    }
}
