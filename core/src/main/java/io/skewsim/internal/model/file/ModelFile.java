package io.skewsim.internal.model.file;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.table.TableFiles;
import java.io.Serializable;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The keys of a model file with any overrides laid over them. Immutable; {@link #read} checks it. */
public final class ModelFile implements Serializable {
    private static final long serialVersionUID = 1;
    private static final List<String> KEYS = Stream.concat(EquationReader.KEYS.stream(), SettingsReader.KEYS.stream())
            .toList();

    private static final String SEED = "seed";

    /** A random seed is below this, so that it and those of a sweep's cases are exact as doubles, as in JSON. */
    private static final long RANDOM_SEEDS = 1_000_000_000_000_000L;

    private final String source;
    private final Map<String, ConfigNode> keys;
    private final TableFiles files;

    /** The place of each flag or option that has been laid over the file, by the path of its key. */
    private final Map<String, String> overrides;

    /** Null unless the seed is random. It is drawn once, and every copy of this file keeps it. */
    private final Long randomSeed;

    /** What a model file asks for. */
    public record Request(Equation equation, RunSettings settings) {}

    private ModelFile(
            String source, Map<String, ConfigNode> keys, TableFiles files, Map<String, String> overrides, Long drawn) {
        this.source = source;
        this.keys = keys;
        this.files = files;
        this.overrides = overrides;
        if (keys.get(SEED) instanceof ConfigNode.Text seed && asksForRandomSeed(seed.value())) {
            randomSeed = drawn == null ? Long.valueOf(Entropy.SOURCE.nextLong(RANDOM_SEEDS)) : drawn;
        } else {
            randomSeed = null;
        }
    }

    /** A holder class, so that only a model with a random seed pays for opening the generator. */
    private static final class Entropy {
        static final SecureRandom SOURCE = new SecureRandom();
    }

    /** Parses a model that is given as text, and so may read no file. */
    public static ModelFile parse(String source, String text) {
        return parse(source, text, TableFiles.none());
    }

    public static ModelFile parse(String source, String text, TableFiles files) {
        return of(HoconReader.file(source, text), files);
    }

    public static ModelFile at(Path path) {
        return parse(path.toString(), ModelText.read(path), TableFiles.beside(path));
    }

    public static ModelFile of(ConfigNode root, TableFiles files) {
        return new ModelFile(root.place(), root.fields(KEYS), files, Map.of(), null);
    }

    public TableFiles files() {
        return files;
    }

    public ModelFile with(String key, ConfigNode value) {
        Map<String, ConfigNode> changed = new LinkedHashMap<>(keys);
        changed.put(key, value);
        return new ModelFile(source, changed, files, overrides, randomSeed);
    }

    public ModelFile without(String... dropped) {
        Map<String, ConfigNode> changed = new LinkedHashMap<>(keys);
        Stream.of(dropped).forEach(changed::remove);
        return new ModelFile(source, changed, files, overrides, randomSeed);
    }

    /** Like {@link #set}, but the name may also be a bare parameter. */
    public ModelFile assign(String place, String name, String value) {
        return set(place, pathOf(place, name), value);
    }

    /**
     * Like {@link #assign}, for the option of a program. There the name of a setting always means the setting, and so
     * does a key that only passes on the parameter of its name, as in {@code sigma = sigma}.
     */
    public ModelFile setOption(String place, String name, String value) {
        boolean passesOn = keys.get(name) instanceof ConfigNode.Text text
                && text.value().strip().equals(name);
        return passesOn || SettingsReader.KEYS.contains(name) ? set(place, name, value) : assign(place, name, value);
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

    /** Whether a name is that of a key, or of a field of one. */
    public static boolean isKey(String name) {
        return KEYS.contains(ConfigNode.normalKey(name.split("\\.", 2)[0]));
    }

    /** Whether a key has a list or an object for its value. */
    public boolean holdsSeveral(String key) {
        ConfigNode value = keys.get(ConfigNode.normalKey(key));
        return value instanceof ConfigNode.Items || value instanceof ConfigNode.Fields;
    }

    /** Whether a word is a parameter, the position, the time or a constant. */
    public boolean isFormulaName(String word) {
        return parameters().containsKey(word)
                || word.matches("x|t")
                || Stream.of("variable", ParameterScope.TIME_VARIABLE)
                        .map(keys::get)
                        .anyMatch(name -> name instanceof ConfigNode.Text text
                                && text.value().strip().equals(word))
                || number(word).isPresent();
    }

    private String knownKey(String place, String typed) {
        String key = ConfigNode.normalKey(typed);
        String stem = typed.replaceFirst("(?s)\\s*[(\\[].*", "");
        if (!stem.equals(typed) && (isKey(stem) || parameters().containsKey(stem))) {
            throw new InvalidInputException(place + ": a name takes no subscript, and a list is set whole; give all of "
                    + stem + ", or write a parameter in the item that is to change and give that");
        }
        if (!KEYS.contains(key)) {
            List<String> known = new ArrayList<>(KEYS);
            known.addAll(parameters().keySet());
            throw new InvalidInputException(place + ": unknown key; " + KeyHints.didYouMean(key, known));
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
        Map<String, String> more = new LinkedHashMap<>(overrides);
        more.put(key + path.substring(parts[0].length()), place);
        ConfigNode laidOver = new KeyOverrides(keys).valueOf(key, parts, HoconReader.flag(place, value));
        return new ModelFile(source, keys, files, more, randomSeed).with(key, laidOver);
    }

    /** What messages call each flag or option that has been set, by its path as {@link #pathOf} spells it. */
    public Map<String, String> overrides() {
        return Collections.unmodifiableMap(overrides);
    }

    private Map<String, ConfigNode> parameters() {
        return keys.containsKey("parameters") ? keys.get("parameters").fields() : Map.of();
    }

    public Set<String> parameterNames() {
        return parameters().keySet();
    }

    /** The wording of the keys that shape the draws and their bins, before any formula is evaluated. */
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
        if (keys.get(TableDefinitionReader.KEY) instanceof ConfigNode.Fields tables) {
            tables.values().values().forEach(table -> TableDefinitionReader.fetch(table, files));
        }
    }

    /** Whether a value of the key {@code seed} is the word random, and no parameter of that name. */
    public boolean asksForRandomSeed(String value) {
        String word = value.strip();
        return word.equalsIgnoreCase("random")
                && !(keys.get("parameters") instanceof ConfigNode.Fields all
                        && all.values().containsKey(word));
    }

    public boolean hasSeed() {
        return keys.containsKey(SEED);
    }

    /** Empty unless the seed is random. */
    public OptionalLong randomSeed() {
        return randomSeed == null ? OptionalLong.empty() : OptionalLong.of(randomSeed);
    }

    /** A copy with {@code seed = random}, and a seed that was drawn for it earlier. */
    public ModelFile withRandomSeed(long drawn) {
        Map<String, ConfigNode> changed = new LinkedHashMap<>(keys);
        changed.put(SEED, new ConfigNode.Text(source, "RANDOM"));
        return new ModelFile(source, changed, files, overrides, drawn);
    }

    /** The seed. The parameters are read only if it is a formula of them, so a model that is refused still has one. */
    public long seed() {
        if (randomSeed != null) {
            return randomSeed;
        }
        Optional<ConfigNode> given = Optional.ofNullable(keys.get(SEED));
        boolean standsAlone =
                given.stream().allMatch(node -> number(node.text()).isPresent());
        return SettingsReader.seed(given, standsAlone ? ParameterScope.EMPTY : new ParameterScope(keys, files));
    }

    /** Empty unless the text is a number whatever the parameters are, as 0.5, pi/2 and inf are. */
    public OptionalDouble number(String text) {
        ConfigNode node = new ConfigNode.Text(source, text);
        if (Stream.of(text.split("[^\\p{L}\\p{Nd}_]+", -1)).anyMatch(parameters()::containsKey)) {
            return OptionalDouble.empty();
        }
        try {
            return OptionalDouble.of(
                    ParameterScope.EMPTY.isInfinity(node)
                            ? Double.POSITIVE_INFINITY
                            : ParameterScope.EMPTY.number(node));
        } catch (InvalidInputException e) {
            return OptionalDouble.empty();
        }
    }

    public Request read() {
        ParameterScope scope = new ParameterScope(keys, files);
        Equation equation = new EquationReader(new ConfigNode.Fields(source, keys), keys, scope).read();
        return new Request(equation, new SettingsReader(keys, scope, equation).read(randomSeed()));
    }
}
