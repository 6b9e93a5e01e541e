package io.skewsim.internal.model.table;

import io.skewsim.InvalidInputException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Splits the lines of a file of cases into a cell for each name of its header. The first row settles the separator. */
final class RowSplitter {
    private final String file;
    private final Header header;
    private final int[] namedColumns;
    private Optional<Separator> separator = Optional.empty();

    RowSplitter(String file, Header header) {
        this.file = file;
        this.header = header;
        namedColumns = IntStream.range(0, header.width())
                .filter(column -> !header.names().get(column).isEmpty())
                .toArray();
    }

    Header header() {
        return header;
    }

    List<String> names() {
        return named(header.names());
    }

    /** The separator, which is known once a row has been split. */
    Separator separator() {
        return separator.orElseThrow();
    }

    /** Empty if the line has too few cells or too many. */
    Optional<List<String>> split(String text) {
        for (Separator candidate : separators().toList()) {
            Optional<List<String>> cells = fit(text, candidate);
            if (cells.isPresent()) {
                separator = Optional.of(separator.orElse(candidate));
                return cells;
            }
        }
        return Optional.empty();
    }

    /** Each way to split a line. Unlike {@link #split}, it does not settle the separator. */
    Stream<List<String>> readings(String text) {
        return separators().flatMap(candidate -> fit(text, candidate).stream());
    }

    /**
     * The separators to try: the settled one, or else all, beginning with any that splits the header into its names.
     */
    private Stream<Separator> separators() {
        return separator
                .map(known -> known == Separator.TAB ? Stream.of(known, Separator.BLANKS) : Stream.of(known))
                .orElseGet(() -> Separator.ALL.stream()
                        .sorted(Comparator.comparing(
                                candidate -> !candidate.split(header.text()).equals(header.names()))));
    }

    private Optional<List<String>> fit(String text, Separator candidate) {
        List<String> cells = candidate.split(text);
        if (header.omitsRowNames(new SplitLine(text, candidate, cells))) {
            cells = cells.subList(1, cells.size());
        }
        List<String> names = header.names();
        for (int column = 1; column < Math.max(cells.size(), names.size()); column++) {
            boolean hasName = column < names.size() && !names.get(column).isEmpty();
            if (hasName
                    ? column >= cells.size()
                    : column < cells.size() && !cells.get(column).isEmpty()) {
                return Optional.empty();
            }
        }
        boolean miscut = cells.stream()
                .filter(cell -> !cell.isEmpty())
                .anyMatch(cell -> isMark(cell.charAt(cell.length() - 1))
                        || (candidate == Separator.BLANKS && isMark(cell.charAt(0))));
        return miscut ? Optional.empty() : Optional.of(named(cells));
    }

    static boolean isMark(int c) {
        return c == ',' || c == ';';
    }

    /** The cells of the columns that have a name. */
    private List<String> named(List<String> cells) {
        return IntStream.of(namedColumns).mapToObj(cells::get).toList();
    }

    InvalidInputException missing(int line, String name) {
        return refusal(line, name + " is missing; fill it in, or remove the row");
    }

    InvalidInputException refusal(int line, String causeAndCure) {
        return TextLines.refusal(file, line, causeAndCure);
    }
}
