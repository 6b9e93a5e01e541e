package io.skewsim.internal.model;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.formula.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The keys of a model file with any overrides laid over them. Immutable; {@link #read} checks it. */
public final class ModelFile {
    private static final List<String> KEYS =
            Stream.concat(EquationReader.KEYS.stream(), Settings.KEYS.stream()).toList();

    private final String source;
    private final Map<String, Node> keys;

    /** What a model file asks for. */
    public record Request(Equation equation, Settings settings) {}

    private ModelFile(String source, Map<String, Node> keys) {
        this.source = source;
        this.keys = keys;
    }

    public static ModelFile parse(String source, String text) {
        return new ModelFile(source, HoconReader.file(source, text).fields(KEYS));
    }

    public static ModelFile empty() {
        return new ModelFile("the model", Map.of());
    }

    public ModelFile with(String key, Node value) {
        Map<String, Node> changed = new LinkedHashMap<>(keys);
        changed.put(key, value);
        return new ModelFile(source, changed);
    }

    public ModelFile without(String... dropped) {
        Map<String, Node> changed = new LinkedHashMap<>(keys);
        Stream.of(dropped).forEach(changed::remove);
        return new ModelFile(source, changed);
    }

    /** Like {@link #set}, but the name may also be a bare parameter. */
    public ModelFile assign(String place, String name, String value) {
        if (!parameters().containsKey(name)) {
            return set(place, name, value);
        }
        if (keys.containsKey(name)) {
            throw new InvalidInputException(
                    place + ": both a key and a parameter have this name; set parameters." + name + ", or rename it");
        }
        return set(place, "parameters." + name, value);
    }

    /**
     * Overrides a key, or a field of one such as {@code lower.at}.
     *
     * @param place what messages call the flag or option
     */
    public ModelFile set(String place, String path, String value) {
        String[] parts = path.split("\\.", 2);
        String key = Node.normalKey(parts[0]);
        if (!KEYS.contains(key)) {
            List<String> known = new ArrayList<>(KEYS);
            known.addAll(parameters().keySet());
            throw new InvalidInputException(place + ": unknown key; " + Hints.didYouMean(key, known));
        }
        Node node = HoconReader.flag(place, value);
        if (parts.length == 1) {
            return with(key, (key.equals("times") || key.equals("range")) ? splitAtCommas(node) : node);
        }
        if (keys.get(key) instanceof Node.Items) {
            throw node.error("a list is set whole, as in --set '" + key + "=[...]'; or use a parameter in it");
        }
        Map<String, Node> fields =
                new LinkedHashMap<>(keys.containsKey(key) ? keys.get(key).fields() : Map.of());
        if (!key.equals("parameters") && !key.equals("expectations")) {
            fields.keySet().removeIf(parts[1]::equalsIgnoreCase);
        } else if (key.equals("parameters") && !fields.containsKey(parts[1])) {
            throw node.error("no such parameter; did you mean " + Spelling.nearest(parts[1], fields.keySet()) + "?");
        }
        fields.put(parts[1], key.equals("compare") ? splitAtCommas(node) : node);
        return with(key, new Node.Fields(place, fields));
    }

    private static Node splitAtCommas(Node node) {
        if (!(node instanceof Node.Text text)) {
            return node;
        }
        return new Node.Items(
                node.place(),
                Stream.of(text.value().split(",", -1))
                        .<Node>map(item -> new Node.Text(node.place(), item))
                        .toList());
    }

    private Map<String, Node> parameters() {
        return keys.containsKey("parameters") ? keys.get("parameters").fields() : Map.of();
    }

    public Request read() {
        Scope scope = new Scope(
                keys.containsKey("parameters") ? keys.get("parameters").fields() : Map.of());
        Equation equation = new EquationReader(new Node.Fields(source, keys), keys, scope).read();
        return new Request(equation, Settings.read(keys, scope, equation));
    }
}
