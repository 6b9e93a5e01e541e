package io.skewsim.internal.model.table;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Tells a unit in brackets, such as (m/s), from a formula in brackets, such as (v-x). */
public final class UnitDetector {
    /**
     * The shape of a unit. It has no plus, and a minus only alone or before an exponent. A comma or a leading number,
     * other than in 1/s, would make it a list.
     */
    private static final Pattern SHAPE = Pattern.compile("[(\\[](-|%|(1/)?[\\p{L}°](?:[^-+<>,()]|-(?=\\d))*+)[)\\]]");

    private static final Pattern LETTERS = Pattern.compile("\\p{L}++");

    private static final Pattern COMMON = Pattern.compile(
            "[kcdmuµμnp]?(m|s|g|L|l|mol|M|V|Hz|Pa|J|N|W|S)|K|C|h|d|a|yr|rad|deg|ppm|ppb|per"
                    + "|(?i:sqrt|sec|second|min|minute|hr|hour|day|week|month|year|generation|meter|metre|USD|EUR|unitless|dimensionless)s?");

    /** How a cell of the row under a header can be read. */
    enum Reading {
        UNIT,
        VALUE,
        EITHER
    }

    private UnitDetector() {}

    /** Whether brackets hold nothing but the symbols of common units. */
    public static boolean isCommon(String brackets) {
        return LETTERS.matcher(brackets).results().map(MatchResult::group).allMatch(COMMON.asMatchPredicate());
    }

    /**
     * A cell is a value if it has one of the model's names that is no common unit. It can be either if it has only
     * names that are both, as (m/s) has in a model with the parameters m and s.
     */
    static Reading of(String cell, Predicate<String> isFormulaName) {
        if (!SHAPE.matcher(cell).matches()) {
            return Reading.VALUE;
        }
        List<String> words = RemarkDetector.words(cell);
        List<String> names = words.stream().filter(isFormulaName).toList();
        if (!names.stream().allMatch(COMMON.asMatchPredicate())) {
            return Reading.VALUE;
        }
        return names.isEmpty() || names.size() < words.size() ? Reading.UNIT : Reading.EITHER;
    }
}
