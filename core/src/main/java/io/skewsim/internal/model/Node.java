package io.skewsim.internal.model;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.formula.Spelling;
import java.io.Serializable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A value from a model file, a flag or the builder, with the place that messages name. */
public sealed interface Node extends Serializable {
    String place();

    /** A number, word or formula. */
    record Text(String place, String value) implements Node {}

    /** A list. */
    record Items(String place, List<Node> values) implements Node {}

    /** An object. */
    record Fields(String place, Map<String, Node> values) implements Node {}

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
    default List<Node> items() {
        return this instanceof Items items ? items.values() : List.of(this);
    }

    default Map<String, Node> fields() {
        if (this instanceof Fields fields) {
            return fields.values();
        }
        throw error("give an object here, as in { name = value }");
    }

    /** The fields by their known names, whatever the letter case, and with - for _. */
    default Map<String, Node> fields(Collection<String> known) {
        Map<String, Node> byKey = new LinkedHashMap<>();
        fields().forEach((typed, value) -> {
            String key = normalKey(typed);
            if (!known.contains(key)) {
                throw value.error("unknown key; " + Hints.didYouMean(key, known));
            }
            if (byKey.put(key, value) != null) {
                throw value.error("the key " + key + " is given twice; keep one");
            }
        });
        return byKey;
    }

    /** The same for values that differ only in their places. */
    default String canonical() {
        if (this instanceof Text text) {
            return text.value().length() + ":" + text.value();
        }
        return this instanceof Items items
                ? items.values().stream().map(Node::canonical).toList().toString()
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
                        + Hints.didYouMean(typed, names).replace("?", "? Choose from " + String.join(", ", names))));
    }

    static String normalKey(String typed) {
        return Spelling.romanised(typed.strip()).toLowerCase(Locale.ROOT).replace('-', '_');
    }
}
