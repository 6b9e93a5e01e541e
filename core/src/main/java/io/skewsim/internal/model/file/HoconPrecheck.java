package io.skewsim.internal.model.file;

import com.typesafe.config.ConfigUtil;
import io.skewsim.InvalidInputException;
import io.skewsim.internal.formula.parse.Spelling;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A pass before the HOCON parser, for what that parser would do in silence: merge a key given twice, split at a decimal
 * comma, garble a formula, include a file or read the environment. It returns the text on the same lines with every
 * value in straight quotes, so numbers reach the formula parser as they were typed.
 */
final class HoconPrecheck {
    private static final int MAX_NESTING = 8;
    /**
     * This is more values than the tables may have. The limit bounds the parser's memory, which is some hundred bytes a
     * value.
     */
    private static final int MAX_VALUES = 600_000;

    private static final String OPENING_QUOTES = "“”„‘’'«";
    private static final String CLOSING_QUOTES = "“”‘’'»\"";
    private static final Pattern COUNT_OR_NUMBER = Pattern.compile("[-+]?[\\d._]+([eE][-+]?\\d+|\\^-?\\d+)?");
    private static final Pattern COMPARISON = Pattern.compile("[<>=!~]=");
    private static final Pattern RESERVED_IN_HOCON = Pattern.compile("[*+^?!@&`\\\\]");

    private final String source;
    private final String text;
    private final StringBuilder out = new StringBuilder();
    private int position;
    private int line = 1;
    private int values;
    private int lengthOfTables;
    /** Line breaks inside triple quotes, written at the next line end so that later lines keep their numbers. */
    private int linesOwed;

    private HoconPrecheck(String source, String text) {
        this.source = source;
        this.text = text.replace("\r\n", "\n").replace('\r', '\n');
    }

    static String checked(String source, String text) {
        HoconPrecheck precheck = new HoconPrecheck(source, text);
        precheck.skipBlanks(true);
        if (precheck.peek() == '{') {
            precheck.value("", 0);
            precheck.skipBlanks(true);
        } else {
            precheck.fields("", 0);
        }
        if (!precheck.atEnd()) {
            throw precheck.error("", "unexpected " + precheck.peek() + "; check that the brackets match");
        }
        if (precheck.text.length() - precheck.lengthOfTables > ModelText.MAX_LENGTH) {
            throw ModelText.tooLarge(source);
        }
        return precheck.out.toString();
    }

    private void fields(String path, int depth) {
        Set<String> keys = new HashSet<>();
        Set<String> parents = new HashSet<>();
        for (skipBlanks(true); !atEnd() && peek() != '}' && peek() != ']'; skipBlanks(true)) {
            boolean quoted = atQuote();
            String key = quoted ? quoted(path) : bareKey(path);
            String full = path.isEmpty() ? key : path + "." + key;
            String[] parts = quoted ? new String[] {key} : key.split("\\.", -1);
            boolean repeated = !keys.add(key) || parents.contains(key);
            boolean isTable = path.isEmpty() && ConfigNode.normalKey(parts[0]).equals(TableDefinitionReader.KEY);
            if (parts.length > (isTable ? 3 : 2)) {
                throw error(full, "no key has so many dots; put a name with dots in quotes");
            }
            for (int length = 1; length < parts.length; length++) {
                String parent = String.join(".", List.of(parts).subList(0, length));
                repeated |= keys.contains(parent);
                parents.add(parent);
            }
            if (repeated) {
                throw error(full, "this key is given twice; keep one");
            }
            out.append(ConfigUtil.joinPath(parts));
            skipBlanks(quoted);
            if (peek() == '=' || peek() == ':') {
                copy();
            } else if (peek() != '{') {
                throw error(full, "write key = value, and start a comment with #");
            }
            skipBlanks(true);
            int start = position;
            value(full, depth);
            lengthOfTables += isTable ? position - start : 0;
            separator(full, true);
        }
    }

    private String bareKey(String path) {
        int start = position;
        while (!atEnd() && !Spelling.isBlank(peek()) && "=:{}[],#\"(".indexOf(peek()) < 0) {
            position++;
        }
        String key = text.substring(start, position);
        if (key.equals("include")) {
            throw error(key, "a model cannot include other files or URLs; paste their text in");
        }
        if (key.isEmpty()) {
            throw error(path, "unexpected " + peek() + "; write key = value");
        }
        return key;
    }

    private void value(String path, int depth) {
        char first = peek();
        if (++values > MAX_VALUES) {
            throw error(path, "more values than a model may have; a table has a limit of 100,000 rows");
        }
        if (first == '{' || first == '[') {
            if (depth >= MAX_NESTING) {
                throw error(path, "brackets are nested deeper than the limit of 8; no key needs that");
            }
            int opened = line;
            copy();
            if (first == '{') {
                fields(path, depth + 1);
            } else {
                for (skipBlanks(true); !atEnd() && peek() != ']' && peek() != '}'; skipBlanks(true)) {
                    value(path, depth + 1);
                    separator(path, false);
                }
            }
            if (peek() != (first == '{' ? '}' : ']')) {
                line = opened;
                throw error(path, "the " + first + " on this line is never closed; close it");
            }
            copy();
        } else {
            int before = line;
            out.append(ConfigUtil.quoteString(atQuote() ? quoted(path) : bareValue(path)));
            linesOwed += line - before;
        }
    }

    private String bareValue(String path) {
        int start = position;
        while (!atEnd() && ",\n]}#".indexOf(peek()) < 0 && !text.startsWith("//", position)) {
            position++;
        }
        String value = text.substring(start, position).strip();
        String plain = Spelling.plain(value);
        if (value.contains("$")) {
            throw error(path, "a model cannot use ${...} or read the environment; use parameters, or --set");
        }
        boolean compares = COMPARISON.matcher(value).find();
        if (plain.isEmpty() || (value.contains("=") && !compares) || value.contains("\"")) {
            throw error(
                    path,
                    "the value is missing or runs into the next key; write key = value, one a line, and close each [");
        }
        boolean cutAtSlashes = peek() == '/' && !Spelling.isBlank(text.charAt(position - 1)) && nextIsNoBlank(2);
        boolean cutAtComma = value.chars().filter(c -> c == '(').count()
                != value.chars().filter(c -> c == ')').count();
        boolean reserved = RESERVED_IN_HOCON.matcher(value).find()
                && !COUNT_OR_NUMBER.matcher(plain).matches();
        if (cutAtSlashes || cutAtComma || reserved || compares) {
            throw error(path, "HOCON would garble this unquoted formula; put it in double quotes, as in \"2*x\"");
        }
        return value;
    }

    private boolean nextIsNoBlank(int ahead) {
        return position + ahead < text.length() && !Spelling.isBlank(text.charAt(position + ahead));
    }

    /** The string without its quotes. Escapes in straight quotes are left for JSON's rules to decode. */
    private String quoted(String path) {
        if (text.startsWith("\"\"\"", position)) {
            int end = text.indexOf("\"\"\"", position + 3);
            if (end < 0) {
                throw error(path, "the \"\"\" on this line is never closed; close it");
            }
            String value = text.substring(position + 3, end);
            line += (int) value.chars().filter(c -> c == '\n').count();
            position = end + 3;
            return value;
        }
        String closers = peek() == '"' ? "\"" : CLOSING_QUOTES;
        int start = ++position;
        while (!atEnd() && peek() != '\n' && closers.indexOf(peek()) < 0) {
            position += peek() == '\\' ? 2 : 1;
        }
        if (atEnd() || peek() == '\n') {
            throw error(path, "the quote on this line is never closed; close it with \"");
        }
        String raw = text.substring(start, position++);
        return raw.contains("\\") ? HoconReader.unescape(raw, () -> error(path, "bad \\ escape; remove the \\")) : raw;
    }

    private void separator(String path, boolean inObject) {
        boolean afterDigit = Character.isDigit(text.charAt(position - 1));
        if (inObject
                && afterDigit
                && peek() == ','
                && nextIsNoBlank(1)
                && Character.isDigit(text.charAt(position + 1))) {
            throw error(path, "a decimal comma or thousands comma; write 0.5 with a point and 1000000 or 1e6 without");
        }
        int before = line;
        skipBlanks(true);
        if (peek() == ',') {
            copy();
        } else if (line == before && !atEnd() && peek() != '}' && peek() != ']') {
            throw error(path, "text follows the value; put the whole formula in one pair of quotes, or add a comma");
        }
    }

    private void skipBlanks(boolean newlines) {
        while (!atEnd()) {
            if (peek() == '#' || text.startsWith("//", position)) {
                int end = text.indexOf('\n', position);
                position = end < 0 ? text.length() : end;
            } else if (peek() == '\n' && newlines) {
                line++;
                out.append("\n".repeat(linesOwed));
                linesOwed = 0;
                copy();
            } else if (peek() != '\n' && Spelling.isBlank(peek())) {
                position++;
            } else {
                return;
            }
        }
    }

    private boolean atQuote() {
        return peek() == '"' || OPENING_QUOTES.indexOf(peek()) >= 0;
    }

    private boolean atEnd() {
        return position >= text.length();
    }

    private char peek() {
        return atEnd() ? '\0' : text.charAt(position);
    }

    private void copy() {
        out.append(text.charAt(position++));
    }

    private InvalidInputException error(String path, String cause) {
        return new InvalidInputException(
                source + ":" + line + ": " + (path.isEmpty() ? "" : Spelling.brief(path) + ": ") + cause);
    }
}
