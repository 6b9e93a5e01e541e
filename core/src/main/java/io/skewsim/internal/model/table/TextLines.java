package io.skewsim.internal.model.table;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.formula.parse.Spelling;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The lines of a file of data, however it is encoded and its lines end. */
final class TextLines {
    static final int MAX_BYTES = 100 << 20;
    private static final int LONGEST_LINE = 1 << 20;
    private static final int MOST_LINES = 2_000_000;
    private static final Pattern BLANK = Pattern.compile("[\\s,;\"\\x1a]*+");
    private static final Pattern COMMENT =
            Pattern.compile("\\s*+\"?(?:#(?!N/A|[A-Z/0]++[!?])|[%!@]|//).*", Pattern.DOTALL);
    /** A quote that opens a cell and is not closed, as where a spreadsheet's cell has a line break. */
    private static final Pattern OPEN_CELL = Pattern.compile("(^|[,;\\t])\"[^\"]*+$");
    /** A quoted cell spans this many lines at most. A quote that is not closed by then is an ordinary character. */
    private static final int LINES_OF_A_CELL = 8;

    /** A line, and its number from 1. */
    record Line(int number, String text) {
        boolean isBlank() {
            return BLANK.matcher(text).matches();
        }

        boolean isComment() {
            return COMMENT.matcher(text).matches();
        }
    }

    private final String file;
    private final byte[] bytes;
    private final Charset charset;

    TextLines(String file, InputStream in) throws IOException {
        this.file = file;
        bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new InvalidInputException(
                    file + ": it is larger than the limit of 100 MB; save the columns that are needed apart");
        }
        charset = Encoding.of(bytes).orElseThrow(this::notText);
    }

    static InvalidInputException refusal(String file, int line, String causeAndCure) {
        return new InvalidInputException(file + ":" + line + ": " + causeAndCure);
    }

    private InvalidInputException notText() {
        return new InvalidInputException(file + ": this is not a text file; export the table as CSV");
    }

    /** Visits each line, with the lines of a quoted cell joined into one. */
    void forEach(Consumer<Line> action) throws IOException {
        List<Line> open = new ArrayList<>();
        forEachPhysical(line -> {
            boolean odd = line.text.indexOf('"') >= 0
                    && line.text.chars().filter(c -> c == '"').count() % 2 == 1;
            if (open.isEmpty() && !(odd && OPEN_CELL.matcher(line.text).find())) {
                action.accept(line);
                return;
            }
            open.add(line);
            if (odd && open.size() > 1 && !OPEN_CELL.matcher(line.text).find()) {
                action.accept(new Line(
                        open.get(0).number, open.stream().map(Line::text).collect(Collectors.joining(" "))));
                open.clear();
            } else if (open.size() > LINES_OF_A_CELL) {
                open.forEach(action);
                open.clear();
            }
        });
        open.forEach(action);
    }

    private void forEachPhysical(Consumer<Line> action) throws IOException {
        Reader reader = new InputStreamReader(new ByteArrayInputStream(bytes), charset);
        char[] buffer = new char[1 << 16];
        StringBuilder text = new StringBuilder();
        int number = 1;
        char before = ' ';
        for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
            for (int i = 0; i < count; before = buffer[i++]) {
                char c = buffer[i];
                if (c == '\r' || (c == '\n' && before != '\r')) {
                    action.accept(new Line(number++, text.toString()));
                    text.setLength(0);
                } else if (c == 0) {
                    throw notText();
                } else if (c != '\n' && (c < 128 || Character.getType(c) != Character.FORMAT)) {
                    text.append(c >= 128 && Spelling.isBlank(c) ? ' ' : c);
                }
            }
            if (text.length() > LONGEST_LINE || number > MOST_LINES) {
                throw refusal(
                        file,
                        number,
                        "over the limit of 2,000,000 lines of 1,000,000 characters each, for a table of up to"
                                + " 100,000 rows or 1e6 cases; save those rows apart");
            }
        }
        action.accept(new Line(number, text.toString()));
    }
}
