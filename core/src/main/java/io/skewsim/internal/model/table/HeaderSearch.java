package io.skewsim.internal.model.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds the header of a file. Any line may be one, and can be split into names in several ways, each of which is a
 * candidate. A table of numbers takes the candidates that {@linkplain #fitting fit the width of its rows}. The cells
 * of a file of cases may be any text, so it takes the candidate {@linkplain #byNames whose names the model knows}.
 */
final class HeaderSearch {
    /** A comment's mark, or the word before the names in PLUMED's, LAS and Tecplot's files. */
    private static final Pattern COMMENT_MARK =
            Pattern.compile("^\\s*(?:#! *FIELDS|[#%!]+|//|~A\\w*|VARIABLES *=) *(?:\\t(?!\\t))?");

    private static final Pattern WIDE_GAP = Pattern.compile("\\s{2,}|\\t");

    /** A word, with any unit in brackets after it. */
    private static final Pattern NAME_AND_UNIT =
            Pattern.compile("\"[^\"]*+\"|\\S++(?: +(?:\\([^)]*+\\)|\\[[^]]*+])(?=\\s|$))?");

    private HeaderSearch() {}

    /**
     * Reads a line as the header of a row, or returns empty if it has no name for each cell. With a separator other
     * than blanks the widths may differ, since such a row can leave out or add empty cells at its end.
     *
     * @param wanted the names of the columns that are asked for, which may have blanks in them
     */
    static Optional<Header> fitting(TextLines.Line line, SplitLine row, List<String> wanted) {
        String text = withoutMark(line);
        Separator separator = row.separator();
        List<Header> candidates = candidates(line, text, separator, wanted).stream()
                .filter(header -> header.width() > 1)
                .toList();
        return candidates.stream()
                .map(header -> header.omitsRowNames(row) ? header.afterUnnamedColumn() : header)
                .filter(header -> header.width() == row.width() || header.width() == row.widthOfData())
                .findFirst()
                .or(() -> candidates.stream()
                        .findFirst()
                        .filter(header -> separator != Separator.BLANKS && separator.occursIn(text)));
    }

    /**
     * The first line that has only known names. Failing that, it is the best other line, whose unknown names the caller
     * then refuses, or a comment that has only known names if no other line has any. It is empty for a blank file.
     */
    static Optional<Header> byNames(TextLines lines, Predicate<String> isKnown) throws IOException {
        BestByNames search = new BestByNames(isKnown);
        lines.forEach(search::consider);
        return search.best;
    }

    private static final class BestByNames {
        /** Titles and remarks may take this many lines above the header. */
        private static final int MOST_LINES_ABOVE = 1000;

        /** The score of a line that is no comment and has only known names, which ends the search. */
        private static final double CERTAIN = 3;

        /** The score of a comment with only known names: above a line with none, and below a line with one. */
        private static final double KNOWN_COMMENT = 1.5;

        private final Predicate<String> isKnown;
        private Optional<Header> best = Optional.empty();
        private double bestScore = -1;
        private int linesSeen;

        BestByNames(Predicate<String> isKnown) {
            this.isKnown = isKnown;
        }

        void consider(TextLines.Line line) {
            if (bestScore < CERTAIN && linesSeen < MOST_LINES_ABOVE && !line.isBlank()) {
                linesSeen++;
                candidates(line, SplitLine.withoutComment(withoutMark(line)), Separator.COMMA, List.of())
                        .forEach(this::consider);
            }
        }

        private void consider(Header header) {
            long named = header.namedColumns();
            long known = header.names().stream().filter(isKnown).count();
            boolean allKnown = known == named && known > 0;
            double score = header.isComment()
                    ? (allKnown ? KNOWN_COMMENT : 0)
                    : allKnown ? CERTAIN : 1 + Math.min(0.9, known / 2.0 + named / 1e3);
            boolean winsATie =
                    allKnown && best.stream().allMatch(old -> header.line() > old.line() || named > old.namedColumns());
            if (score > bestScore || (score == bestScore && winsATie)) {
                best = Optional.of(header);
                bestScore = score;
            }
        }
    }

    private static String withoutMark(TextLines.Line line) {
        return COMMENT_MARK.matcher(line.text()).replaceFirst("");
    }

    /** One header for each way to split a line's text into names, the likeliest first. */
    private static List<Header> candidates(TextLines.Line line, String text, Separator likely, List<String> wanted) {
        if (text.isBlank()) {
            return List.of();
        }
        List<List<String>> splits = new ArrayList<>();
        Separator.ALL.stream()
                .filter(separator -> separator != Separator.BLANKS)
                .sorted(Comparator.comparing(separator -> separator != likely))
                .forEach(separator -> splits.add(separator.split(text)));
        splits.add(List.of(WIDE_GAP.split(text.strip(), -1)));
        if (!wanted.isEmpty() && wanted.stream().allMatch(text::contains)) {
            splits.add(matches(keepingWhole(wanted), text));
        }
        splits.add(matches(NAME_AND_UNIT, text));
        splits.add(Separator.BLANKS.split(text));
        boolean isComment = line.isComment();
        return splits.stream()
                .map(names -> new Header(
                        line.number(),
                        text,
                        isComment,
                        names.stream().map(Separator::bare).toList()))
                .toList();
    }

    /** Matches each of these names as a whole, blanks included, and otherwise a word with its unit. */
    private static Pattern keepingWhole(List<String> names) {
        return Pattern.compile(names.stream()
                        .sorted(Comparator.comparingInt(name -> -name.length()))
                        .map(name -> Pattern.quote(name) + "(?!\\S)|")
                        .collect(Collectors.joining())
                + NAME_AND_UNIT);
    }

    private static List<String> matches(Pattern name, String text) {
        return name.matcher(text).results().map(MatchResult::group).toList();
    }
}
