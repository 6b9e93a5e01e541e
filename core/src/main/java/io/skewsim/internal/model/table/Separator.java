package io.skewsim.internal.model.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What parts the cells of a line. Where several would do as well, the first is taken. */
enum Separator {
    SEMICOLON(';'),
    TAB('\t'),
    /** Runs of spaces and tabs. */
    BLANKS(' '),
    COMMA(',');

    static final List<Separator> ALL = List.of(values());
    static final Pattern WORD = Pattern.compile("\"[^\"]*+\"|\\S++");

    private final char mark;

    Separator(char mark) {
        this.mark = mark;
    }

    boolean occursIn(String line) {
        return line.indexOf(mark) >= 0 || (this == BLANKS && TAB.occursIn(line));
    }

    /** The cells of a line, without their quotes or padding. */
    List<String> split(String line) {
        if (this == BLANKS) {
            return WORD.matcher(line).results().map(word -> bare(word.group())).toList();
        }
        try {
            return line.indexOf('"') < 0 ? unquoted(line) : quoted(line);
        } catch (CsvParseException e) {
            return unquoted(line);
        }
    }

    /** Most lines have no quote, and are split without the cost of making a CSV reader. */
    private List<String> unquoted(String line) {
        return Stream.of(line.split(String.valueOf(mark), -1))
                .map(Separator::bare)
                .toList();
    }

    private List<String> quoted(String line) {
        return CsvReader.builder()
                .fieldSeparator(mark)
                .trimWhitespacesAroundQuotes(true)
                .ofSingleCsvRecord(line)
                .getFields()
                .stream()
                .map(Separator::bare)
                .toList();
    }

    static String bare(String cell) {
        String text = cell.strip();
        boolean quoted = text.length() > 1
                && "\"'“".indexOf(text.charAt(0)) >= 0
                && "\"'”".indexOf(text.charAt(text.length() - 1)) >= 0;
        return quoted ? text.substring(1, text.length() - 1).strip() : text;
    }
}
