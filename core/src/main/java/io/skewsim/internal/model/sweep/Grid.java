package io.skewsim.internal.model.sweep;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.ModelFile;
import io.skewsim.internal.model.formula.Spelling;
import io.skewsim.internal.numeric.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads {@code k=0.5,1,2} and {@code start=0:1:11}. */
final class Grid {
    /** A range of seeds needs every digit. */
    private static final int MOST_DIGITS = 19;

    private Grid() {}

    /** Several are parted by semicolons. {@code flag} is what messages call it. */
    static List<Axis> axes(ModelFile file, String flag, String text) {
        return split(text, ";\n").stream()
                .filter(one -> !one.isEmpty() || text.isBlank())
                .map(one -> axis(file, flag, one))
                .toList();
    }

    private static Axis axis(ModelFile file, String flag, String text) {
        String[] parts = text.split("=", 2);
        String place = flag + " " + Spelling.brief(text);
        if (parts.length < 2) {
            throw new InvalidInputException(place + ": write name=0.5,1,2 or name=lo:hi:count");
        }
        Axis.Builder axis = new Axis.Builder(file, flag);
        axis.header(0, List.of(parts[0].strip()));
        for (String item : split(parts[1], ",")) {
            if (item.isEmpty()) {
                throw new InvalidInputException(place + ": a value is missing; put one comma between two values");
            }
            List<String> range = split(item, ":");
            (range.size() == 1 ? Stream.of(item) : spaced(file, place, range))
                    .forEach(value -> axis.row(0, List.of(value)));
        }
        return axis.build();
    }

    /** In decimal, so that the fourth of 0:1:11 is 0.3. */
    private static Stream<String> spaced(ModelFile file, String place, List<String> range) {
        if (range.size() != 3
                || !range.stream()
                        .allMatch(part -> Double.isFinite(file.number(part).orElse(Double.NaN)))) {
            throw new InvalidInputException(place + ": write a range as lo:hi:count, with three finite numbers");
        }
        double count = file.number(range.get(2)).orElseThrow();
        if (count < 2 || count != Math.rint(count)) {
            throw new InvalidInputException(
                    place + ": a range is lo:hi:count, not lo:step:hi; give a whole count of at least 2");
        }
        if (count > Sweep.MAX_CASES) {
            throw Sweep.tooMany(place);
        }
        BigDecimal first = decimal(file, range.get(0));
        BigDecimal width = decimal(file, range.get(1)).subtract(first);
        BigDecimal steps = BigDecimal.valueOf((long) count - 1);
        return IntStream.range(0, (int) count)
                .mapToObj(i -> first.add(width.multiply(BigDecimal.valueOf(i)).divide(steps, MathContext.DECIMAL128)))
                .map(BigDecimal::stripTrailingZeros)
                .map(value -> value.scale() <= 0 && value.precision() - value.scale() <= MOST_DIGITS
                        ? value.toPlainString()
                        : Double.toString(value.doubleValue()));
    }

    private static BigDecimal decimal(ModelFile file, String text) {
        return new BigDecimal(
                text.matches("-?\\d+") ? text : Numbers.exact(file.number(text).orElseThrow()));
    }

    /** At those marks that stand outside all brackets and quotes. */
    private static List<String> split(String text, String marks) {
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
