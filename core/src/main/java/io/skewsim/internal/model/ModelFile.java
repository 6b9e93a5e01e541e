package io.skewsim.internal.model;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.table.TableFiles;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/** The keys of a model file with any overrides laid over them. Immutable; {@link #read} checks it. */
public final class ModelFile implements Serializable {
    private static final long serialVersionUID = 1;
    private static final List<String> KEYS =
            Stream.concat(EquationReader.KEYS.stream(), Settings.KEYS.stream()).toList();

    private final String source;
    private final Map<String, Node> keys;
    private final TableFiles files;

    /** What a model file asks for. */
    public record Request(Equation equation, Settings settings) {}

    private ModelFile(String source, Map<String, Node> keys, TableFiles files) {
        this.source = source;
        this.keys = keys;
        this.files = files;
    }

    /** Of a model that is given as text. */
    public static ModelFile parse(String source, String text) {
        return parse(source, text, TableFiles.none());
    }

    public static ModelFile parse(String source, String text, TableFiles files) {
        return of(HoconReader.file(source, text), files);
    }

    public static ModelFile at(Path path) {
        return parse(path.toString(), ModelText.read(path), TableFiles.beside(path));
    }

    public static ModelFile of(Node root, TableFiles files) {
        return new ModelFile(root.place(), root.fields(KEYS), files);
    }

    public TableFiles files() {
        return files;
    }

    public ModelFile with(String key, Node value) {
        Map<String, Node> changed = new LinkedHashMap<>(keys);
        changed.put(key, value);
        return new ModelFile(source, changed, files);
    }

    public ModelFile without(String... dropped) {
        Map<String, Node> changed = new LinkedHashMap<>(keys);
        Stream.of(dropped).forEach(changed::remove);
        return new ModelFile(source, changed, files);
    }

    /** Like {@link #set}, but the name may also be a bare parameter. */
    public ModelFile assign(String place, String name, String value) {
        return set(place, pathOf(place, name), value);
    }

    /** The path of the key that a name stands for, in one spelling of its first part. */
    public String pathOf(String place, String name) {
        if (!parameters().containsKey(name)) {
            String[] parts = name.split("\\.", 2);
            return knownKey(place, parts[0]) + (parts.length > 1 ? "." + parts[1] : "");
        }
        if (keys.containsKey(name)) {
            throw new InvalidInputException(
                    place + ": both a key and a parameter have this name; set parameters." + name + ", or rename it");
        }
        return "parameters." + name;
    }

    private String knownKey(String place, String typed) {
        String key = Node.normalKey(typed);
        if (!KEYS.contains(key)) {
            List<String> known = new ArrayList<>(KEYS);
            known.addAll(parameters().keySet());
            throw new InvalidInputException(place + ": unknown key; " + Hints.didYouMean(key, known));
        }
        return key;
    }

    /**
     * Overrides a key, or a field of one such as {@code lower.at}.
     *
     * @param place what messages call the flag or option
     */
    public ModelFile set(String place, String path, String value) {
        String[] parts = path.split("\\.", 2);
        String key = knownKey(place, parts[0]);
        Node node = HoconReader.flag(place, value);
        if (parts.length == 1) {
            return with(key, (key.equals("times") || key.equals("range")) ? splitAtCommas(node) : node);
        }
        if (keys.get(key) instanceof Node.Items) {
            throw node.error("a list is set whole, as in --set '" + key + "=[...]'; or use a parameter in it");
        }
        Optional<Node> owner = Optional.ofNullable(keys.get(key));
        return with(
                key,
                switch (key) {
                    case "parameters" -> withField(owner, knownParameter(parts[1], node), node, String::equals);
                    case "expectations" -> withField(owner, parts[1], node, String::equals);
                    case Tables.KEY -> withTable(owner, parts[1].split("\\.", 2), node);
                    case "compare" -> withField(owner, parts[1], splitAtCommas(node), String::equalsIgnoreCase);
                    default -> withField(owner, parts[1], node, String::equalsIgnoreCase);
                });
    }

    private String knownParameter(String name, Node value) {
        if (!parameters().containsKey(name)) {
            throw value.error(
                    "no such parameter; " + Hints.didYouMean(name, parameters().keySet()));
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
                Stream.of(text.value().split(",", -1))
                        .<Node>map(item -> new Node.Text(node.place(), item))
                        .toList());
    }

    private Map<String, Node> parameters() {
        return keys.containsKey("parameters") ? keys.get("parameters").fields() : Map.of();
    }

    public Set<String> parameterNames() {
        return parameters().keySet();
    }

    /** The keys that shape the draws and their bins, before any formula is evaluated. */
    public Map<String, String> asWritten() {
        Map<String, String> texts = new TreeMap<>();
        Stream.concat(
                        EquationReader.KEYS.stream(),
                        Stream.of("times", "step", "local_time", "extremes", "bins", "range", "published"))
                .filter(keys::containsKey)
                .forEach(key -> texts.put(key, keys.get(key).canonical()));
        return texts;
    }

    /** Reads the files of its tables now, for a machine that cannot see them. A refusal is kept for {@link #read}. */
    public void fetchTables() {
        if (keys.get(Tables.KEY) instanceof Node.Fields tables) {
            tables.values().values().forEach(table -> Tables.fetch(table, files));
        }
    }

    /** It needs the rest of the model only if it is a formula of the parameters. */
    public long seed() {
        Optional<Node> given = Optional.ofNullable(keys.get("seed"));
        boolean standsAlone =
                given.stream().allMatch(node -> number(node.text()).isPresent());
        return Settings.seed(given, standsAlone ? Scope.EMPTY : new Scope(keys, files));
    }

    /** Empty unless the text is a number whatever the parameters are, as 0.5, pi/2 and inf are. */
    public OptionalDouble number(String text) {
        Node node = new Node.Text(source, text);
        if (Stream.of(text.split("[^\\p{L}\\p{Nd}_]+", -1)).anyMatch(parameters()::containsKey)) {
            return OptionalDouble.empty();
        }
        try {
            return OptionalDouble.of(
                    Scope.EMPTY.isInfinity(node) ? Double.POSITIVE_INFINITY : Scope.EMPTY.number(node));
        } catch (InvalidInputException e) {
            return OptionalDouble.empty();
        }
    }

    public Request read() {
        Scope scope = new Scope(keys, files);
        Equation equation = new EquationReader(new Node.Fields(source, keys), keys, scope).read();
        return new Request(equation, Settings.read(keys, scope, equation));
    }
}
