package io.skewsim.internal.model.table;

import io.skewsim.internal.formula.parse.Spelling;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A line of a file, read as the names of columns.
 *
 * @param line its number in the file, from 1
 * @param text the text that was split into the names
 * @param isComment whether the line is a comment, as {@code # x y} is
 * @param names one for each column; a column without a name has the empty string
 */
record Header(int line, String text, boolean isComment, List<String> names) {
    private static final Pattern ROW_NAME = Pattern.compile("\"\\d+\"[^\"]");
    private static final int MOST_LISTED = 20;

    /** Whether the table is as R writes one: each row begins with its quoted number, which the header leaves out. */
    boolean omitsRowNames(SplitLine row) {
        return names.size() == row.width() - 1 && ROW_NAME.matcher(row.text()).lookingAt();
    }

    /** A name without its letter case and spaces, and with m2 for m². */
    private static String normal(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC).replace(" ", "").toLowerCase(Locale.ROOT);
    }

    /** The columns of this very name or, if there is none, those that are spelled alike. */
    int[] columnsNamed(String name) {
        int[] exact = IntStream.range(0, names.size())
                .filter(i -> names.get(i).equals(name))
                .toArray();
        String normal = normal(name);
        return exact.length > 0
                ? exact
                : IntStream.range(0, names.size())
                        .filter(i -> normal(names.get(i)).equals(normal))
                        .toArray();
    }

    /** The same header with an unnamed column in front. */
    Header afterUnnamedColumn() {
        return new Header(
                line,
                text,
                isComment,
                Stream.concat(Stream.of(""), names.stream()).toList());
    }

    int width() {
        return names.size();
    }

    long namedColumns() {
        return names.stream().filter(name -> !name.isEmpty()).count();
    }

    boolean hasNumbers() {
        return names.stream().anyMatch(Numerals::isNumber);
    }

    String listing() {
        return names.stream()
                        .limit(MOST_LISTED)
                        .map(name -> '"' + Spelling.brief(name) + '"')
                        .collect(Collectors.joining(", "))
                + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
    }
}
