package io.skewsim.internal.model.file;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import io.skewsim.InvalidInputException;
import io.skewsim.internal.formula.parse.Spelling;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** HOCON text as a tree of {@link ConfigNode}s. */
final class HoconReader {
    private HoconReader() {}

    static ConfigNode file(String source, String text) {
        if (text.length() > ModelText.MAX_WITH_TABLES) {
            throw ModelText.tooLarge(source);
        }
        if (text.indexOf('\0') >= 0) {
            throw ModelText.notText(source);
        }
        return new ConfigNode.Fields(
                source, parse(source, text, line -> source + ":" + line).fields());
    }

    /** The value of a flag. The shell has taken its quotes, so a formula needs none. */
    static ConfigNode flag(String place, String value) {
        String typed = value.strip();
        if (typed.isEmpty() || "[{\"“".indexOf(typed.charAt(0)) < 0) {
            return new ConfigNode.Text(place, typed);
        }
        return parse(place, "value = " + typed, line -> place).fields().get("value");
    }

    static String unescape(String raw, Supplier<InvalidInputException> refusal) {
        try {
            return ConfigFactory.parseString("value = \"" + raw + "\"").getString("value");
        } catch (ConfigException e) {
            throw refusal.get();
        }
    }

    private static ConfigNode parse(String source, String text, IntFunction<String> atLine) {
        try {
            return convert(
                    ConfigFactory.parseString(HoconPrecheck.checked(source, text))
                            .root(),
                    "",
                    atLine);
        } catch (ConfigException e) {
            String cause = e.getMessage().replaceFirst("^String: \\d+: ", "");
            int line = e.origin() == null ? 1 : e.origin().lineNumber();
            throw new InvalidInputException(atLine.apply(line) + ": " + cause);
        }
    }

    private static ConfigNode convert(ConfigValue value, String path, IntFunction<String> atLine) {
        String place = atLine.apply(value.origin().lineNumber()) + ": " + path;
        if (value instanceof ConfigList list) {
            return new ConfigNode.Items(
                    place,
                    list.stream().map(item -> convert(item, path, atLine)).toList());
        }
        if (value instanceof ConfigObject object) {
            Map<String, ConfigNode> fields = new LinkedHashMap<>();
            object.keySet().stream()
                    .sorted(Comparator.comparingInt(
                                    (String key) -> object.get(key).origin().lineNumber())
                            .thenComparing(Comparator.naturalOrder()))
                    .forEach(key -> fields.put(
                            key,
                            convert(
                                    object.get(key),
                                    (path.isEmpty() ? "" : path + ".") + Spelling.brief(key),
                                    atLine)));
            return new ConfigNode.Fields(place, fields);
        }
        return new ConfigNode.Text(place, String.valueOf(value.unwrapped()));
    }
}
