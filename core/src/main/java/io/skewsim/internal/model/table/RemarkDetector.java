package io.skewsim.internal.model.table;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Tells the remarks in a file of cases from its rows, which may hold formulas. In doubt a line is a row, and so is read or refused. */
final class RemarkDetector {
    /** Two words in a row, or a word and a colon. No list of numbers has either, and few formulas do. */
    private static final Pattern PROSE = Pattern.compile("\\p{L}{2} (?!and |or )\\p{L}{2,}(?<! and| or)\\b|\\p{L}:");

    private static final Pattern COUNT = Pattern.compile("\\s*+\\[?\\d++ (rows|cases|records|lines|entries)\\b");
    private static final Pattern OPERATOR = Pattern.compile("[<>*^+?]| - |\\bif\\b");
    private static final Pattern BRACKET_OR_CONDITION = Pattern.compile("^\\s*+\"?[{\\[]|\\bif\\b.*\\belse\\b");
    private static final Pattern WORD = Pattern.compile("\\p{L}[\\p{L}\\p{Nd}_]*+");
    private static final Pattern RULE = Pattern.compile("\\s*+[-=`]{3}[-=`\\s]*+");
    private static final Pattern NEGATION = Pattern.compile("\\s*+\"?!\\(");
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?|sum|mean|average|median|all");

    private RemarkDetector() {}

    static List<String> words(String text) {
        return WORD.matcher(text).results().map(MatchResult::group).toList();
    }

    static boolean isComment(TextLines.Line line) {
        return line.isComment() && !NEGATION.matcher(line.text()).lookingAt();
    }

    /** Whether a line is a horizontal rule, such as a row of dashes. */
    static boolean isRule(TextLines.Line line) {
        return RULE.matcher(line.text()).matches();
    }

    /** Whether a line counts the rows, as "2 rows in all" does. */
    static boolean isCount(String text) {
        return COUNT.matcher(text).lookingAt();
    }

    /** Whether the label of a row names a summary, such as a total or a mean. */
    static boolean isTotal(String label) {
        return TOTAL.matcher(label).matches();
    }

    /** Whether a line under the last row is prose, and neither a formula nor a row that is damaged. */
    static boolean isFooter(String text, Predicate<String> isFormulaName) {
        return isCount(text)
                || (PROSE.matcher(text).find()
                        && !Numerals.beginsAsNumber(text.replace('"', ' ').strip())
                        && !mayBeFormula(text, isFormulaName));
    }

    private static boolean mayBeFormula(String text, Predicate<String> isFormulaName) {
        List<String> words = words(text);
        return BRACKET_OR_CONDITION.matcher(text).find()
                || (OPERATOR.matcher(text).find() && words.stream().anyMatch(isFormulaName))
                || (isFormulaName.test(words.get(0)) && isFormulaName.test(words.get(words.size() - 1)));
    }

    /** After a formula, // and % may be another language's operators, so there they begin a comment only if prose follows. */
    static String withoutComment(String line) {
        String text = SplitLine.withoutComment(line);
        String comment = line.substring(text.length()).strip();
        boolean mayBeOperator = comment.matches("(//|%).*")
                && !PROSE.matcher(comment).find()
                && text.chars().anyMatch(c -> Character.isLetter(c) && c != 'e' && c != 'E');
        return mayBeOperator ? line : text;
    }
}
