package io.skewsim.internal.formula.parse;

import io.skewsim.InvalidInputException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text of a formula, and a place in it. It knows how NumPy, R, MATLAB, Julia and Fortran spell each token. */
final class Tokens {
    /** A point that begins .gt. or .and. is no decimal point. The endings are Fortran's kinds and R's L. */
    private static final Pattern NUMBER =
            Pattern.compile("(?i)((?:\\d++(?:_\\d{3})*+(?:\\.(?![a-z]{2,3}\\.)\\d*+)?|\\.\\d++)(?:[edf][-+]?\\d++)?)"
                    + "(_(?:[48]|[a-z]\\w*+)\\b|(?-i:L)\\b)?");

    private static final String MODULES = "(?:(?:np|numpy|jnp|math|Math|scipy|sp|special|torch|sympy|Base)\\.)*+";
    static final String BARE_NAME = "[\\p{L}_][\\p{L}\\p{M}\\d_₀-₉]*+";
    private static final Pattern NAME = Pattern.compile(MODULES + BARE_NAME);
    private static final Pattern KEYWORD = Pattern.compile("(" + BARE_NAME + ") *+=(?!=)");

    /** An operator in all its spellings. A dot before one makes it act on each element, which is all the same here. */
    enum Symbol {
        PLUS("\\.?\\+"),
        MINUS("\\.?-"),
        POWER("\\.?\\^|\\*\\*"),
        TIMES("\\.?\\*"),
        OVER("\\.?/(?![=/])"),
        MODULO("%%"),
        AT_MOST("\\.?(?:<=|≤)|\\.le\\."),
        AT_LEAST("\\.?(?:>=|≥)|\\.ge\\."),
        LESS("\\.?<|\\.lt\\."),
        GREATER("\\.?>|\\.gt\\."),
        EQUAL("\\.?==|\\.eq\\."),
        UNEQUAL("\\.?(?:[!~/]=|≠)|\\.ne\\."),
        AND("\\.?&&?|and\\b|\\.and\\."),
        OR("\\.?\\|\\|?|or\\b|\\.or\\."),
        NOT("not\\b|\\.not\\."),
        /** Binds tighter than arithmetic in MATLAB and Julia, and looser in R. */
        BANG("\\.?!"),
        TILDE("~"),
        IF("if\\b"),
        ELSE("else\\b"),
        QUESTION("\\?"),
        COLON(":"),
        ROOT("√"),
        /** The bracket after the name of a function. */
        CALL("\\.?\\("),
        OPEN("\\("),
        CLOSE("\\)"),
        COMMA(","),
        /** What ends a statement. */
        END(";?$");

        @SuppressWarnings("ImmutableEnumChecker") // a Pattern is immutable
        private final Pattern spellings;

        Symbol(String spellings) {
            this.spellings = Pattern.compile(spellings, Pattern.CASE_INSENSITIVE);
        }
    }

    /** A number, which is {@code whole} if Fortran would take it for an integer. */
    record Literal(double value, boolean whole) {}

    final String text;
    private int position;
    private String last = "";
    private boolean fortran;

    Tokens(String text) {
        this.text = text;
    }

    /** The token that was taken last. */
    String last() {
        return last;
    }

    /** Whether any token so far is Fortran's alone. */
    boolean isFortran() {
        return fortran;
    }

    void markFortran() {
        fortran = true;
    }

    boolean isAt(Symbol symbol) {
        return ahead(symbol.spellings).lookingAt();
    }

    boolean take(Symbol symbol) {
        Optional<Matcher> found = take(symbol.spellings);
        fortran |= found.isPresent() && last.length() > 3 && last.endsWith(".");
        return found.isPresent();
    }

    void require(Symbol symbol, String name) {
        if (!take(symbol)) {
            throw unexpected(name);
        }
    }

    Optional<Literal> number() {
        return take(NUMBER).map(found -> {
            String digits = found.group(1).replace("_", "").toLowerCase(Locale.ROOT);
            fortran |= digits.contains("d")
                    || (found.group(2) != null && found.group(2).startsWith("_"));
            return new Literal(
                    Double.parseDouble(digits.replace('d', 'e').replace('f', 'e')),
                    digits.chars().allMatch(Character::isDigit));
        });
    }

    /** Takes a name, with any module before it, as in np.exp. */
    Optional<String> name() {
        return take(NAME).map(Matcher::group);
    }

    /** Takes the name before an argument, as in sd = 2. */
    Optional<String> keyword() {
        return take(KEYWORD).map(found -> found.group(1));
    }

    /** Whether the comma just taken stands between two digits. */
    boolean tookDecimalComma() {
        return position < text.length()
                && Character.isDigit(text.charAt(position - 2))
                && Character.isDigit(text.charAt(position));
    }

    private Matcher ahead(Pattern pattern) {
        while (position < text.length() && text.charAt(position) == ' ') {
            position++;
        }
        return pattern.matcher(text).region(position, text.length());
    }

    private Optional<Matcher> take(Pattern pattern) {
        Matcher matcher = ahead(pattern);
        if (!matcher.lookingAt()) {
            return Optional.empty();
        }
        position = matcher.end();
        last = matcher.group();
        return Optional.of(matcher);
    }

    InvalidInputException unexpected(String expected) {
        Matcher name = ahead(NAME);
        if (position == text.length()) {
            return error("it ends where " + expected + " should follow");
        }
        char found = text.charAt(position);
        String place = " at character " + (position + 1);
        if (name.lookingAt() && Names.isUnit(name.group(), true)) {
            return error(Names.unitAdvice(name.group()));
        }
        if (Character.isLetterOrDigit(found) || found == '(') {
            return error("an operator is missing" + place + "; write a product with *, as in 2*x, and no units");
        }
        return error(
                switch (found) {
                    case ',' -> "a comma" + place + "; write a decimal comma as a point (0.5), and no thousands commas";
                    case '%' ->
                        "%" + place + " gives the sign of its first argument in Julia and of its second in"
                                + " Python; write modulo(a, b) for Python's, or a percentage as a fraction";
                    case '=' -> "an = " + place.strip() + "; give the right-hand side alone, and compare with ==";
                    case '|' -> "a bar" + place + "; write |x| as abs(x)";
                    case '@' -> "an @" + place + "; give the function's body alone";
                    default ->
                        text.startsWith("//", position)
                                ? "//" + place + " rounds down in Python and not in Julia; write floor(a/b) or a/b"
                                : "found " + Spelling.brief(String.valueOf(found)) + place + " where " + expected
                                        + " should be";
                });
    }

    InvalidInputException error(String cause) {
        return new InvalidInputException("in \"" + Spelling.brief(text) + "\": " + cause);
    }
}
