package io.skewsim.internal.model.file;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.formula.parse.Spelling;
import java.io.Serializable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A value from a model file, a flag or the builder, with the place that messages name. */
public sealed interface ConfigNode extends Serializable {
    String place();

    /** A number, word or formula. */
    record Text(String place, String value) implements ConfigNode {}

    /** A list. */
    record Items(String place, List<ConfigNode> values) implements ConfigNode {}

    /** An object. */
    record Fields(String place, Map<String, ConfigNode> values) implements ConfigNode {}

    default InvalidInputException error(String causeAndCure) {
        return new InvalidInputException(place() + ": " + causeAndCure);
    }

    default String text() {
        if (this instanceof Text text) {
            return text.value();
        }
        throw error("give a single value here, not a list or an object");
    }

    /** The items of a list; anything else is a list of one. */
    default List<ConfigNode> items() {
        return this instanceof Items items ? items.values() : List.of(this);
    }

    default Map<String, ConfigNode> fields() {
        if (this instanceof Fields fields) {
            return fields.values();
        }
        throw error("give an object here, as in { name = value }");
    }

    /** The fields by their known names, whatever the letter case, and with - for _. */
    default Map<String, ConfigNode> fields(Collection<String> known) {
        Map<String, ConfigNode> byKey = new LinkedHashMap<>();
        fields().forEach((typed, value) -> {
            String key = normalKey(typed);
            if (!known.contains(key)) {
                throw value.error("unknown key; " + KeyHints.didYouMean(key, known));
            }
            if (byKey.put(key, value) != null) {
                throw value.error("the key " + key + " is given twice; keep one");
            }
        });
        return byKey;
    }

    /** A text that is the same for two values that differ only in their places. */
    default String canonical() {
        if (this instanceof Text text) {
            return text.value().length() + ":" + text.value();
        }
        return this instanceof Items items
                ? items.values().stream().map(ConfigNode::canonical).toList().toString()
                : fields().entrySet().stream()
                        .map(field -> field.getKey() + "=" + field.getValue().canonical())
                        .sorted()
                        .collect(Collectors.joining(", ", "{", "}"));
    }

    /** The option that this word names. */
    default <T> T choice(List<T> options, Function<T, String> name) {
        String typed = normalKey(Spelling.plain(text()));
        List<String> names = options.stream().map(name).toList();
        return options.stream()
                .filter(option -> normalKey(name.apply(option)).equals(typed))
                .findFirst()
                .orElseThrow(() -> error("unknown value " + Spelling.brief(text()) + "; "
                        + KeyHints.didYouMean(typed, names).replace("?", "? Choose from " + String.join(", ", names))));
    }

    static String normalKey(String typed) {
        return Spelling.romanised(typed.strip()).toLowerCase(Locale.ROOT).replace('-', '_');
    }
}
