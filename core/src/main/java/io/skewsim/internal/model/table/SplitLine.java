package io.skewsim.internal.model.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A line that is neither blank nor a comment, cut into cells. */
record SplitLine(String text, Separator separator, List<String> values) {
    private static final Pattern TRAILING_COMMENT = Pattern.compile("\\s(#(?![A-Z/]{3})|//|!\\s|%\\s+\\p{L})[^\"]*+$");

    /**
     * Splits a line by the separator of the row before if that gives as many cells, and else by the one that gives the
     * most numbers.
     *
     * @param tabsAlign whether a run of tabs is one separator
     */
    static SplitLine of(String line, Optional<SplitLine> before, boolean tabsAlign) {
        String text = withoutComment(line);
        Optional<SplitLine> alike = before.map(row -> split(text, row.separator))
                .filter(cells -> cells.width() > 1
                        ? cells.width() == before.get().width()
                                && cells.values.stream().anyMatch(Numerals::isNumber)
                        : Numerals.isNumber(cells.get(0)) && before.get().hasDecimalComma());
        return alike.orElseGet(() -> Separator.ALL.stream()
                .filter(separator -> separator.occursIn(text) && !(tabsAlign && separator == Separator.TAB))
                .map(separator -> split(text, separator))
                .reduce((best, other) -> other.score() > best.score() ? other : best)
                .orElseGet(() -> split(text, before.map(SplitLine::separator).orElse(Separator.BLANKS))));
    }

    static String withoutComment(String line) {
        boolean mayHaveOne = Stream.of("#", "//", "!", "%").anyMatch(line::contains);
        return mayHaveOne ? TRAILING_COMMENT.matcher(line).replaceFirst("") : line;
    }

    private static SplitLine split(String text, Separator separator) {
        List<String> values = separator.split(text);
        return new SplitLine(text, separator, separator == Separator.BLANKS ? withPhrasesJoined(values) : values);
    }

    /** Between blanks, "sandy clay" is one cell. */
    private static List<String> withPhrasesJoined(List<String> words) {
        List<String> cells = new ArrayList<>();
        for (int from = 0, to = 1; from < words.size(); from = to++) {
            while (to < words.size() && isWord(words.get(from)) && isWord(words.get(to))) {
                to++;
            }
            cells.add(String.join(" ", words.subList(from, to)));
        }
        return cells;
    }

    private static boolean isWord(String cell) {
        return !Numerals.beginsAsNumber(cell) && !Numerals.isMissing(cell);
    }

    /**
     * The count of numbers, less a half if the split is doubtful, so that it loses a tie. It is doubtful if a cell
     * begins or ends with a comma, or if blanks give under two numbers, since blanks also part the words of a text.
     */
    private double score() {
        boolean padding = values.stream().anyMatch(cell -> cell.startsWith(",") || cell.endsWith(","));
        return numbers() - (padding || (separator == Separator.BLANKS && numbers() < 2) ? 0.5 : 0);
    }

    private boolean hasDecimalComma() {
        return values.stream().anyMatch(cell -> cell.contains(",") && Numerals.isNumber(cell));
    }

    long numbers() {
        return values.stream().filter(Numerals::isNumber).count();
    }

    int width() {
        return values.size();
    }

    /** The width without a last cell of words, if blanks are the separator. Such a cell is a remark. */
    int widthOfData() {
        return separator == Separator.BLANKS && width() > 2 && isWord(get(width() - 1)) ? width() - 1 : width();
    }

    /** The cell of a column, or the empty string beyond the last. */
    String get(int column) {
        return column < width() ? values.get(column) : "";
    }

    /** Whether this line is padded to fixed columns, and has its first words where another has them. */
    boolean isAlignedWith(SplitLine other, int words) {
        List<MatchResult> own =
                Separator.WORD.matcher(text).results().limit(words).toList();
        List<MatchResult> theirs =
                Separator.WORD.matcher(other.text).results().limit(words).toList();
        return text.stripTrailing().contains("  ")
                && own.size() == words
                && theirs.size() == words
                && IntStream.range(0, words)
                        .allMatch(i -> own.get(i).start() == theirs.get(i).start()
                                || own.get(i).end() == theirs.get(i).end());
    }
}
