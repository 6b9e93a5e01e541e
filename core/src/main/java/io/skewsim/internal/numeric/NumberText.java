package io.skewsim.internal.numeric;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as text for people, the same in every locale. */
public final class NumberText {
    private NumberText() {}

    public static String show(double value) {
        return show(value, 6);
    }

    public static String show(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "NaN" : value > 0 ? "inf" : "-inf";
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -4 && exponent < Math.max(digits, 7)
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    /** Text that reads back as the same double. */
    public static String exact(double value) {
        String brief = show(value, 15);
        return !Double.isFinite(value) || Double.parseDouble(brief) == value ? brief : show(value, 17);
    }
}
