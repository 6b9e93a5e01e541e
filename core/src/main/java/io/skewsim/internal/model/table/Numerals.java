package io.skewsim.internal.model.table;

import io.skewsim.InvalidInputException;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Numbers as files spell them. The table's other numbers decide whether the mark in 1,234 or 1.234 is a decimal mark.
 */
public final class Numerals {
    /** Fortran leaves the letter out of an exponent of three digits. */
    private static final Pattern NUMBER = Pattern.compile("[-+−–]?(?:\\d++(?:[.,]\\d++|\\.)?|[.,]\\d++"
            + "|\\d{1,3}+(?:,\\d{3})++(?:\\.\\d++)?|\\d{1,3}+(?:\\.\\d{3})++(?:,\\d++)?"
            + "|\\d{1,3}+(?:[ '’]\\d{3})++(?:[.,]\\d++)?)(?:[eEdD][-+−]?\\d++|(?<=\\.\\d{1,20})[-+]\\d{3})?");

    private static final Pattern MISSING = Pattern.compile(
            "(?i)[-+]?(nan|na|n/a|n\\.a\\.|n\\.d\\.|nd|null|none|missing|inf|infinity|[-–?*.]*|#[\\w/]+[!?]?)");
    private static final Pattern AMBIGUOUS = Pattern.compile("[-+−–]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern BRACKETED =
            Pattern.compile("\\p{Sc}?\\s*\\(\\s*\\p{Sc}?\\s*([\\d.,][^()%]*?)\\s*%?\\s*\\)%?");
    private static final int LONGEST = 100;

    /**
     * Whether some number seen so far proves that the decimal mark is a point; {@code comma} is the same for a comma.
     */
    private boolean point;

    private boolean comma;

    Numerals() {}

    /** Notes what a cell proves of the decimal mark. Call it for every cell before reading any value. */
    void see(String cell) {
        char mark = mark(cell);
        boolean isNew = mark == '.' ? !point : mark == ',' && !comma;
        if (isNew && !AMBIGUOUS.matcher(cell).matches()) {
            point |= mark == '.';
            comma |= mark == ',';
        }
    }

    static boolean isNumber(String cell) {
        return beginsAsNumber(cell)
                && cell.length() <= LONGEST
                && NUMBER.matcher(cell).matches();
    }

    /** Whether it is a number with no sign in round brackets, which is negative to an accountant and positive in a formula. */
    public static boolean isBracketed(String cell) {
        if (cell.indexOf(')') < 0 || cell.length() > LONGEST) {
            return false;
        }
        Matcher bracketed = BRACKETED.matcher(cell);
        return bracketed.matches() && isNumber(bracketed.group(1));
    }

    /** The cause and the cure for a cell that {@link #isBracketed}. */
    public static String bracketed(String cell) {
        return cell + " may be an accountant's negative number; remove the brackets, and write a minus sign if it is";
    }

    /** Whether a cell looks meant as a number, even if it is mistyped or in brackets. */
    static boolean beginsAsNumber(String cell) {
        int first = 0;
        while (first < Math.min(2, cell.length()) && "-+−–.,".indexOf(cell.charAt(first)) >= 0) {
            first++;
        }
        return (first < cell.length() && cell.charAt(first) >= '0' && cell.charAt(first) <= '9') || isBracketed(cell);
    }

    static boolean isMissing(String cell) {
        return MISSING.matcher(cell).matches();
    }

    /**
     * The candidate for the decimal mark: the last point or comma. It is a space if there is none, or if that character
     * occurs twice and so separates thousands.
     */
    private static char mark(String number) {
        int last = Math.max(number.lastIndexOf('.'), number.lastIndexOf(','));
        return last >= 0 && number.indexOf(number.charAt(last)) == last ? number.charAt(last) : ' ';
    }

    /** The value with any single point or comma taken as a decimal mark, or NaN if the cell is not a number. */
    static double roughly(String cell) {
        return isNumber(cell) ? value(cell, mark(cell)) : Double.NaN;
    }

    /** The value of a number. It refuses one that could be read in two ways. */
    double value(String number, Separator separator, Function<String, InvalidInputException> refusal) {
        double value = value(number, separator == Separator.SEMICOLON)
                .orElseThrow(
                        () -> refusal.apply(number + " may have a decimal mark or a thousands mark; write it with a"
                                + " decimal point and nothing between the thousands"));
        if (Double.isInfinite(value)) {
            throw refusal.apply(number + " is beyond double precision; change the units, or remove the row");
        }
        return value;
    }

    private OptionalDouble value(String number, boolean semicolons) {
        char mark = mark(number);
        if (!AMBIGUOUS.matcher(number).matches() || (mark == '.' && (point || !comma))) {
            return OptionalDouble.of(value(number, mark));
        }
        if (point != comma) {
            return OptionalDouble.of(value(number, point ? '.' : ','));
        }
        return semicolons && !point ? OptionalDouble.of(value(number, ',')) : OptionalDouble.empty();
    }

    private static double value(String number, char mark) {
        StringBuilder plain = new StringBuilder();
        for (int i = 0; i < number.length(); i++) {
            char c = number.charAt(i);
            if ("-+−–".indexOf(c) >= 0) {
                plain.append(i > 0 && Character.isDigit(number.charAt(i - 1)) ? "e" : "")
                        .append(c == '+' ? '+' : '-');
            } else if (Character.isLetterOrDigit(c)) {
                plain.append(Character.isDigit(c) ? c : 'e');
            } else if (c == mark && mark != ' ') {
                plain.append('.');
            }
        }
        return Double.parseDouble(plain.toString());
    }
}
