package io.skewsim.internal.model;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lays the value of a flag or an option over the keys of a model file. */
record Overlay(Map<String, Node> keys) {
    /** The new value of a key. {@code parts} are the key as it was typed, and perhaps the path of a field of it. */
    Node valueOf(String key, String[] parts, Node node) {
        if (parts.length == 1) {
            return switch (key) {
                case "times", "range" -> splitAtCommas(node);
                case "parameters", Tables.KEY -> merged(key, node);
                default -> node;
            };
        }
        if (keys.get(key) instanceof Node.Items) {
            throw node.error("a list is set whole, as in --set '" + key + "=[...]'; or use a parameter in it");
        }
        Optional<Node> owner = Optional.ofNullable(keys.get(key));
        return switch (key) {
            case "parameters" -> withField(owner, knownParameter(parts[1], node), node, String::equals);
            case "expectations" -> withField(owner, parts[1], node, String::equals);
            case Tables.KEY -> withTable(owner, parts[1].split("\\.", 2), node);
            case "compare" -> withField(owner, parts[1], splitAtCommas(node), String::equalsIgnoreCase);
            default -> withField(owner, parts[1], node, String::equalsIgnoreCase);
        };
    }

    /** Some parameters or tables leave the others in place. A new name among them that nothing uses is a misspelling. */
    private Node merged(String key, Node value) {
        if (!(keys.get(key) instanceof Node.Fields old && value instanceof Node.Fields given)
                || given.values().keySet().containsAll(old.values().keySet())) {
            return value;
        }
        given.values().forEach((name, field) -> {
            if (!old.values().containsKey(name)
                    && Stream.concat(keys.values().stream(), Stream.of(value))
                            .noneMatch(node -> mentions(node, name))) {
                throw field.error("the model neither has nor uses this name; "
                        + Hints.didYouMean(name, old.values().keySet()));
            }
        });
        Map<String, Node> all = new LinkedHashMap<>(old.values());
        all.putAll(given.values());
        return new Node.Fields(value.place(), all);
    }

    private static boolean mentions(Node node, String name) {
        if (node instanceof Node.Text text) {
            return Pattern.compile("(?<![\\p{L}_])" + Pattern.quote(name) + "(?![\\p{L}\\p{Nd}_])")
                    .matcher(text.value())
                    .find();
        }
        return (node instanceof Node.Items ? node.items() : node.fields().values())
                .stream().anyMatch(part -> mentions(part, name));
    }

    private String knownParameter(String name, Node value) {
        Set<String> names =
                keys.containsKey("parameters") ? keys.get("parameters").fields().keySet() : Set.of();
        if (!names.contains(name)) {
            throw value.error("no such parameter; " + Hints.didYouMean(name, names));
        }
        return name;
    }

    /** The path is a table's name, and perhaps one of its keys. */
    private static Node withTable(Optional<Node> tables, String[] path, Node value) {
        Optional<Node> table = tables.map(all -> all.fields().get(path[0]));
        return withField(
                tables,
                path[0],
                path.length == 1 ? value : withField(table, path[1], value, String::equalsIgnoreCase),
                String::equals);
    }

    private static Node withField(Optional<Node> owner, String name, Node value, BiPredicate<String, String> same) {
        Map<String, Node> fields = new LinkedHashMap<>(owner.map(Node::fields).orElse(Map.of()));
        fields.keySet().removeIf(other -> !other.equals(name) && same.test(other, name));
        fields.put(name, value);
        return new Node.Fields(value.place(), fields);
    }

    private static Node splitAtCommas(Node node) {
        if (!(node instanceof Node.Text text)) {
            return node;
        }
        return new Node.Items(
                node.place(),
                Ranges.split(text.value(), ",").stream()
                        .<Node>map(item -> new Node.Text(node.place(), item))
                        .toList());
    }
}
