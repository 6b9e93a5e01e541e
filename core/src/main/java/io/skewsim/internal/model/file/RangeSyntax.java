package io.skewsim.internal.model.file;

import io.skewsim.internal.numeric.NumberText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The syntax that {@code --sweep} and {@code times} share: a list with commas, in which lo:hi:count is a range. */
public final class RangeSyntax {
    /** Whole numbers of up to this many digits are written in full, since a range of seeds needs every digit. */
    private static final int MOST_DIGITS = 19;

    private RangeSyntax() {}

    /**
     * The values of a range, with both its ends; any other item stands for itself. The steps are taken in decimal, so
     * that the fourth of 0:1:11 is 0.3.
     *
     * @param number the value of a part, or NaN if it has none
     * @param checkCount refuses a count that is too large
     */
    public static Stream<String> expand(ConfigNode item, ToDoubleFunction<String> number, DoubleConsumer checkCount) {
        List<String> parts = split(item.text(), ":");
        boolean isConditional = split(item.text(), "?").size() > 1;
        if (parts.size() == 1 || isConditional) {
            return Stream.of(item.text());
        }
        if (parts.size() != 3 || !parts.stream().mapToDouble(number).allMatch(Double::isFinite)) {
            throw item.error("write a range as lo:hi:count, with three finite numbers");
        }
        double count = number.applyAsDouble(parts.get(2));
        if (count < 2 || count != Math.rint(count)) {
            throw item.error("a range is lo:hi:count, not lo:step:hi; give a whole count of at least 2");
        }
        checkCount.accept(count);
        BigDecimal first = decimal(parts.get(0), number);
        BigDecimal width = decimal(parts.get(1), number).subtract(first);
        BigDecimal steps = BigDecimal.valueOf((long) count - 1);
        return IntStream.range(0, (int) count)
                .mapToObj(i -> first.add(width.multiply(BigDecimal.valueOf(i)).divide(steps, MathContext.DECIMAL128)))
                .map(BigDecimal::stripTrailingZeros)
                .map(value -> value.scale() <= 0 && value.precision() - value.scale() <= MOST_DIGITS
                        ? value.toPlainString()
                        : Double.toString(value.doubleValue()));
    }

    private static BigDecimal decimal(String text, ToDoubleFunction<String> number) {
        return new BigDecimal(text.matches("-?\\d+") ? text : NumberText.exact(number.applyAsDouble(text)));
    }

    /** Splits a text at those of the marks that stand outside all brackets and quotes. */
    public static List<String> split(String text, String marks) {
        List<String> parts = new ArrayList<>();
        int depth = 0;
        boolean quoted = false;
        int from = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            quoted ^= c == '"';
            if (!quoted) {
                depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
            }
            if (!quoted && depth == 0 && marks.indexOf(c) >= 0) {
                parts.add(text.substring(from, i).strip());
                from = i + 1;
            }
        }
        parts.add(text.substring(from).strip());
        return parts;
    }
}
