package io.skewsim.internal.model.file;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lays the value of a flag or an option over the keys of a model file. */
record KeyOverrides(Map<String, ConfigNode> keys) {
    /** The new value of a key. {@code parts} are the key as it was typed, and perhaps the path of a field of it. */
    ConfigNode valueOf(String key, String[] parts, ConfigNode node) {
        if (parts.length == 1) {
            return switch (key) {
                case "times", "range" -> splitAtCommas(node);
                case "parameters", TableDefinitionReader.KEY -> merged(key, node);
                default -> node;
            };
        }
        if (keys.get(key) instanceof ConfigNode.Items) {
            throw node.error("a list is set whole, as in --set '" + key + "=[...]'; or use a parameter in it");
        }
        Optional<ConfigNode> owner = Optional.ofNullable(keys.get(key));
        return switch (key) {
            case "parameters" -> withField(owner, knownParameter(parts[1], node), node, String::equals);
            case "expectations" -> withField(owner, parts[1], node, String::equals);
            case TableDefinitionReader.KEY -> withTable(owner, parts[1].split("\\.", 2), node);
            case "compare" -> withField(owner, parts[1], splitAtCommas(node), String::equalsIgnoreCase);
            default -> withField(owner, parts[1], node, String::equalsIgnoreCase);
        };
    }

    /** Some parameters or tables leave the others in place. A new name among them that nothing uses is a misspelling. */
    private ConfigNode merged(String key, ConfigNode value) {
        if (!(keys.get(key) instanceof ConfigNode.Fields old && value instanceof ConfigNode.Fields given)
                || given.values().keySet().containsAll(old.values().keySet())) {
            return value;
        }
        given.values().forEach((name, field) -> {
            if (!old.values().containsKey(name)
                    && Stream.concat(keys.values().stream(), Stream.of(value))
                            .noneMatch(node -> mentions(node, name))) {
                throw field.error("the model neither has nor uses this name; "
                        + KeyHints.didYouMean(name, old.values().keySet()));
            }
        });
        Map<String, ConfigNode> all = new LinkedHashMap<>(old.values());
        all.putAll(given.values());
        return new ConfigNode.Fields(value.place(), all);
    }

    private static boolean mentions(ConfigNode node, String name) {
        if (node instanceof ConfigNode.Text text) {
            return Pattern.compile("(?<![\\p{L}_])" + Pattern.quote(name) + "(?![\\p{L}\\p{Nd}_])")
                    .matcher(text.value())
                    .find();
        }
        return (node instanceof ConfigNode.Items ? node.items() : node.fields().values())
                .stream().anyMatch(part -> mentions(part, name));
    }

    private String knownParameter(String name, ConfigNode value) {
        Set<String> names =
                keys.containsKey("parameters") ? keys.get("parameters").fields().keySet() : Set.of();
        if (!names.contains(name)) {
            throw value.error("no such parameter; " + KeyHints.didYouMean(name, names));
        }
        return name;
    }

    /** The path is a table's name, and perhaps one of its keys. */
    private static ConfigNode withTable(Optional<ConfigNode> tables, String[] path, ConfigNode value) {
        Optional<ConfigNode> table = tables.map(all -> all.fields().get(path[0]));
        return withField(
                tables,
                path[0],
                path.length == 1 ? value : withField(table, path[1], value, String::equalsIgnoreCase),
                String::equals);
    }

    private static ConfigNode withField(
            Optional<ConfigNode> owner, String name, ConfigNode value, BiPredicate<String, String> same) {
        Map<String, ConfigNode> fields =
                new LinkedHashMap<>(owner.map(ConfigNode::fields).orElse(Map.of()));
        fields.keySet().removeIf(other -> !other.equals(name) && same.test(other, name));
        fields.put(name, value);
        return new ConfigNode.Fields(value.place(), fields);
    }

    private static ConfigNode splitAtCommas(ConfigNode node) {
        if (!(node instanceof ConfigNode.Text text)) {
            return node;
        }
        return new ConfigNode.Items(
                node.place(),
                RangeSyntax.split(text.value(), ",").stream()
                        .<ConfigNode>map(item -> new ConfigNode.Text(node.place(), item))
                        .toList());
    }
}
