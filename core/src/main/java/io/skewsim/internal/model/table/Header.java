package io.skewsim.internal.model.table;

import io.skewsim.internal.formula.parse.Spelling;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A line read as the names of the columns of a row below it. */
record Header(int line, List<String> names) {
    /** A comment's mark, or the word before the names in PLUMED's, LAS and Tecplot's files. */
    private static final Pattern COMMENT_MARK =
            Pattern.compile("^\\s*(?:#! *FIELDS|[#%!]+|//|~A\\w*|VARIABLES *=) *(?:\\t(?!\\t))?");

    private static final Pattern WIDE_GAP = Pattern.compile("\\s{2,}|\\t");
    private static final Pattern ROW_NAME = Pattern.compile("\"\\d+\"[^\"]");
    /** A word, with any unit in brackets after it. */
    private static final Pattern NAME_AND_UNIT =
            Pattern.compile("\"[^\"]*+\"|\\S++(?: +(?:\\([^)]*+\\)|\\[[^]]*+])(?=\\s|$))?");

    private static final int MOST_LISTED = 20;

    /** Empty unless it has a name for each cell. Where cells may be empty, rows may be short of it or run over. */
    static Optional<Header> of(TextLines.Line line, SplitLine row, List<String> wanted) {
        String text = withoutMark(line);
        List<List<String>> plural = readings(text, row.separator(), wanted).stream()
                .filter(names -> names.size() > 1)
                .toList();
        return plural.stream()
                .map(names -> hasRowNames(row, names)
                        ? Stream.concat(Stream.of(""), names.stream()).toList()
                        : names)
                .filter(names -> names.size() == row.width() || names.size() == row.widthOfData())
                .findFirst()
                .or(() -> plural.stream()
                        .findFirst()
                        .filter(names -> row.separator() != Separator.BLANKS
                                && row.separator().occursIn(text)))
                .map(names -> new Header(
                        line.number(), names.stream().map(Separator::bare).toList()));
    }

    static String withoutMark(TextLines.Line line) {
        return COMMENT_MARK.matcher(line.text()).replaceFirst("");
    }

    /** The ways to cut a line into names, the likeliest first. */
    static List<List<String>> readings(String text, Separator likely, List<String> wanted) {
        List<List<String>> readings = new ArrayList<>();
        if (!text.isBlank()) {
            Separator.ALL.stream()
                    .filter(separator -> separator != Separator.BLANKS)
                    .sorted(Comparator.comparing(separator -> separator != likely))
                    .forEach(separator -> readings.add(separator.split(text)));
            readings.add(List.of(WIDE_GAP.split(text.strip(), -1)));
            if (!wanted.isEmpty() && wanted.stream().allMatch(text::contains)) {
                readings.add(wordsAnd(wanted, text));
            }
            readings.add(NAME_AND_UNIT
                    .matcher(text)
                    .results()
                    .map(MatchResult::group)
                    .toList());
            readings.add(Separator.BLANKS.split(text));
        }
        return readings;
    }

    /** Parted by blanks, but not within these names. */
    private static List<String> wordsAnd(List<String> names, String text) {
        String whole = names.stream()
                .sorted(Comparator.comparingInt(name -> -name.length()))
                .map(name -> Pattern.quote(name) + "(?!\\S)|")
                .collect(Collectors.joining());
        return Pattern.compile(whole + NAME_AND_UNIT)
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toList();
    }

    /** As R writes a table: each row begins with its quoted number, which the header leaves out. */
    static boolean hasRowNames(SplitLine row, List<String> names) {
        return names.size() == row.width() - 1 && ROW_NAME.matcher(row.text()).lookingAt();
    }

    /** Letter case and spacing aside, and with m2 for m². */
    static String normal(String name) {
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
