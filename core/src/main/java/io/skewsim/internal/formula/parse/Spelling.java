package io.skewsim.internal.formula.parse;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Help with what people type and paste. */
public final class Spelling {
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
    private static final int LONGEST_QUOTE = 60;
    private static final int MOST_LISTED = 40;

    private Spelling() {}

    /** The known name that is closest to an unknown one, if a slip could have made one of the other. */
    public static Optional<String> nearest(String unknown, Collection<String> known) {
        String typed = brief(unknown).toLowerCase(Locale.ROOT);
        ToIntFunction<String> edits = name ->
                new DamerauLevenshteinDistance().apply(typed, brief(name).toLowerCase(Locale.ROOT));
        return known.stream()
                .filter(name -> isNear(typed, name.toLowerCase(Locale.ROOT), edits.applyAsInt(name)))
                .min(Comparator.comparingInt(edits)
                        .thenComparingLong(name ->
                                typed.chars().filter(c -> name.indexOf(c) < 0).count())
                        .thenComparing(Comparator.naturalOrder()));
    }

    /**
     * Whether two names differ by one slip in four letters or by a last letter, or one begins the other and has four
     * letters.
     */
    private static boolean isNear(String a, String b, int edits) {
        boolean begins = a.startsWith(b) || b.startsWith(a);
        return 4 * edits <= Math.max(a.length(), b.length())
                || (begins && (edits == 1 || Math.min(a.length(), b.length()) >= 4));
    }

    /** Whether two names are the same but for letter case, subscripts, and Greek letters that are spelled out. */
    public static boolean isSameName(String a, String b) {
        return romanised(a).equalsIgnoreCase(romanised(b));
    }

    /** The name with alpha for α, and D0 for D₀. */
    public static String romanised(String name) {
        if (name.chars().allMatch(c -> c < 128)) {
            return name;
        }
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .codePoints()
                .mapToObj(c -> Character.UnicodeScript.of(c) == Character.UnicodeScript.GREEK
                        ? Character.getName(c)
                                .replaceFirst(".* ", "")
                                .replace("LAMDA", "LAMBDA")
                                .toLowerCase(Locale.ROOT)
                        : Character.toString(c))
                .collect(Collectors.joining());
    }

    /** A piece of input short and plain enough to quote in a message. */
    public static String brief(String text) {
        String start = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return start.replaceAll("\\p{Cc}", " ");
    }

    /** The first few of some names. */
    public static String listing(Collection<String> names) {
        return names.stream().limit(MOST_LISTED).map(Spelling::brief).collect(Collectors.joining(", "))
                + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
    }

    public static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT;
    }

    /** Typeset mathematics in ASCII: minus signs and dashes, ×, ·, ÷, π, superscripts and every kind of space. */
    public static String plain(String text) {
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            int superscript = SUPERSCRIPTS.indexOf(c);
            if (superscript >= 0) {
                boolean continues = i > 0 && SUPERSCRIPTS.indexOf(text.charAt(i - 1)) >= 0;
                out.append(continues ? "" : "^").append("0123456789-+".charAt(superscript));
            } else if ("−–—‐‑".indexOf(c) >= 0) {
                out.append('-');
            } else if ("×·⋅∙∗".indexOf(c) >= 0) {
                out.append('*');
            } else if ("÷∕⁄".indexOf(c) >= 0) {
                out.append('/');
            } else if (c == 'π') {
                boolean afterName = i > 0 && Character.isLetter(text.charAt(i - 1));
                boolean beforeName = i + 1 < text.length() && Character.isLetterOrDigit(text.charAt(i + 1));
                out.append(afterName ? " " : "").append("pi").append(beforeName ? " " : "");
            } else if (Character.getType(c) != Character.FORMAT) {
                out.append(isBlank(c) ? ' ' : c);
            }
        }
        return out.toString().strip();
    }
}
