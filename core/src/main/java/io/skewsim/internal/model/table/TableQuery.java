package io.skewsim.internal.model.table;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.formula.parse.Spelling;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Two columns of a file, each given by its name or by its number from 1. An empty x is the first column, and an empty y
 * the second.
 */
public record TableQuery(String file, String x, String y) implements Serializable {

    private static final Pattern NUMBER = Pattern.compile("[1-9]\\d{0,5}");

    /** The places of the two columns, counted from 0. */
    record Columns(int x, int y) {
        int last() {
            return Math.max(x, y);
        }
    }

    /** Whichever of x and y are given by name. */
    List<String> names() {
        return Stream.of(x, y)
                .filter(column -> !column.isEmpty() && !NUMBER.matcher(column).matches())
                .toList();
    }

    /** Empty unless the header has all the {@link #names}. */
    Optional<Columns> columns(Optional<Header> header) {
        OptionalInt first = column(x, 0, header);
        OptionalInt second = column(y, 1, header);
        return first.isPresent() && second.isPresent()
                ? Optional.of(new Columns(first.getAsInt(), second.getAsInt()))
                : Optional.empty();
    }

    private OptionalInt column(String given, int byDefault, Optional<Header> header) {
        if (given.isEmpty()) {
            return OptionalInt.of(byDefault);
        }
        int[] named = header.map(names -> names.columnsNamed(given)).orElse(new int[0]);
        if (named.length > 1) {
            throw refusal(
                    header.get().line(),
                    "columns " + (named[0] + 1) + " and " + (named[1] + 1) + " are both called " + Spelling.brief(given)
                            + "; give the number of one");
        }
        if (names().contains(given)) {
            return Arrays.stream(named).findFirst();
        }
        int numbered = Integer.parseInt(given) - 1;
        if (named.length == 1
                && named[0] != numbered
                && numbered < header.get().names().size()) {
            throw refusal(
                    header.get().line(),
                    given + " is the name of column " + (named[0] + 1)
                            + " and the number of another; rename that column");
        }
        return OptionalInt.of(named.length == 1 ? named[0] : numbered);
    }

    InvalidInputException refusal(int line, String causeAndCure) {
        return TextLines.refusal(file, line, causeAndCure);
    }
}
