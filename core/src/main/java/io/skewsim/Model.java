package io.skewsim;

import io.skewsim.internal.model.file.ConfigNode;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.table.TableFiles;
import io.skewsim.internal.sampling.SamplingPlan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A diffusion with interfaces, from a model file or a {@link Builder}. Immutable. Whatever is wrong with a model is
 * reported by an {@link InvalidInputException}.
 */
public final class Model {
    private final ModelFile file;

    private Model(ModelFile file) {
        file.read();
        this.file = file;
    }

    public static Model read(Path path) {
        return new Model(ModelFile.at(path));
    }

    /** Reads the text of a model file. Its tables can name no file. */
    public static Model parse(String text) {
        return new Model(ModelFile.parse("model", text));
    }

    public static Builder builder() {
        return new Builder();
    }

    /** The same model observed at these times, and at the horizon. */
    public Model withTimes(double... times) {
        return new Model(file.with("times", numbers("times", times)));
    }

    /** The same model with its local times recorded. */
    public Model withLocalTime() {
        return new Model(file.set("local_time", "local_time", "true"));
    }

    /** The same model with the maximum and minimum of each path recorded. That changes its draws, but not their law. */
    public Model withExtremes() {
        return new Model(file.set("extremes", "extremes", "true"));
    }

    /** Compiles the model for the method that its file names, or else for the cheapest exact one. */
    public Sampler sampler() {
        return sampler(file);
    }

    /** Compiles the model for an exact method. */
    public Sampler sampler(Method method) {
        return sampler(file.without("step").set("method", "method", method.toString()));
    }

    /** Compiles the model for a discretised method, whose draws are not exact. */
    public Sampler sampler(Method method, double step) {
        return sampler(file.set("method", "method", method.toString()).with("step", number("step", step)));
    }

    private static Sampler sampler(ModelFile file) {
        return new Sampler(SamplingPlan.of(file.read()));
    }

    private static ConfigNode number(String key, double value) {
        if (!Double.isFinite(value)) {
            throw new InvalidInputException(key + ": give a finite number, not " + value);
        }
        return new ConfigNode.Text(key, Double.toString(value));
    }

    private static ConfigNode numbers(String key, double... values) {
        return new ConfigNode.Items(
                key, Arrays.stream(values).mapToObj(value -> number(key, value)).toList());
    }

    /**
     * The keys of a model file as methods. A coefficient takes one formula of x and t for all layers, or one for each. A
     * number that may vary in time can be given as a formula of t.
     */
    public static final class Builder {
        private final Map<String, ConfigNode> parameters = new LinkedHashMap<>();
        private final List<ConfigNode> interfaces = new ArrayList<>();
        private final Map<String, ConfigNode> tables = new LinkedHashMap<>();
        private final Map<String, ConfigNode> keys = new LinkedHashMap<>();

        private Builder() {}

        public Builder parameter(String name, double value) {
            parameters.put(name, number("parameters." + name, value));
            return this;
        }

        /** What the formulas call x. */
        public Builder variable(String name) {
            return with("variable", new ConfigNode.Text("variable", name));
        }

        /** What the formulas call t. */
        public Builder timeVariable(String name) {
            return with("time_variable", new ConfigNode.Text("time_variable", name));
        }

        /** A function of one argument that any formula may call. */
        public Builder table(String name, double[] x, double[] y, Interpolation interpolation) {
            String key = "tables." + name;
            return table(name, interpolation, Map.of("x", numbers(key, x), "y", numbers(key, y)));
        }

        /** The same from two columns of a file, each by its header or by its number from 1. */
        public Builder table(String name, Path file, String x, String y, Interpolation interpolation) {
            String key = "tables." + name;
            return table(
                    name,
                    interpolation,
                    Map.of(
                            "file",
                                    new ConfigNode.Text(
                                            key, file.toAbsolutePath().toString()),
                            "x", new ConfigNode.Text(key, x),
                            "y", new ConfigNode.Text(key, y)));
        }

        /** Adds an interface to the right of the others, with β = 0 or, for a and diffusivity, β derived. */
        public Builder interfaceAt(double at) {
            interfaces.add(new ConfigNode.Fields("interfaces", Map.of("at", number("interfaces.at", at))));
            return this;
        }

        public Builder interfaceAt(double at, double beta) {
            return interfaceWith(at, "beta", number("interfaces.beta", beta));
        }

        public Builder interfaceAt(double at, String beta) {
            return interfaceWith(at, "beta", new ConfigNode.Text("interfaces.beta", beta));
        }

        /** Adds an interface through which the flux is the permeability times the fall in concentration. */
        public Builder membraneAt(double at, double permeability) {
            return interfaceWith(at, "permeability", number("interfaces.permeability", permeability));
        }

        public Builder membraneAt(double at, String permeability) {
            return interfaceWith(at, "permeability", new ConfigNode.Text("interfaces.permeability", permeability));
        }

        public Builder drift(String... formulas) {
            return layers("drift", formulas);
        }

        /** Chooses the convention dX = σ dW + drift dt + Σ β dL. */
        public Builder sigma(String... formulas) {
            return layers("sigma", formulas);
        }

        /** With {@link #sigma}: inside each layer the noise is read in Stratonovich's sense, and not in Itô's. */
        public Builder stratonovich() {
            return with("calculus", new ConfigNode.Text("calculus", "stratonovich"));
        }

        /** Chooses the generator ½(a f′)′ + drift·f′. */
        public Builder a(String... formulas) {
            return layers("a", formulas);
        }

        /** Chooses Fick's law, ∂c/∂t = (D c′)′ − (drift·c)′. */
        public Builder diffusivity(String... formulas) {
            return layers("diffusivity", formulas);
        }

        /** The porosity, or a cross-section, or a partition coefficient. It needs {@link #diffusivity}, as do the next two. */
        public Builder porosity(String... formulas) {
            return layers("porosity", formulas);
        }

        public Builder retardation(String... formulas) {
            return layers("retardation", formulas);
        }

        /** The free energy, in units of kT. */
        public Builder potential(String... formulas) {
            return layers("potential", formulas);
        }

        /** The rate at which a path dies. */
        public Builder killing(String... formulas) {
            return layers("killing", formulas);
        }

        /** A wall whose outflow is the rate times the density of X there. */
        public Builder reactiveLower(double at, double rate) {
            return reactive("lower", at, number("lower.rate", rate));
        }

        public Builder reactiveLower(double at, String rate) {
            return reactive("lower", at, new ConfigNode.Text("lower.rate", rate));
        }

        public Builder reactiveUpper(double at, double rate) {
            return reactive("upper", at, number("upper.rate", rate));
        }

        public Builder reactiveUpper(double at, String rate) {
            return reactive("upper", at, new ConfigNode.Text("upper.rate", rate));
        }

        public Builder lower(double at, WallKind kind) {
            return wall("lower", number("lower", at), kind);
        }

        /** A lower wall whose place is a formula. Only an absorbing wall can move, and so use t. */
        public Builder lower(String at, WallKind kind) {
            return wall("lower", new ConfigNode.Text("lower.at", at), kind);
        }

        public Builder upper(double at, WallKind kind) {
            return wall("upper", number("upper", at), kind);
        }

        public Builder upper(String at, WallKind kind) {
            return wall("upper", new ConfigNode.Text("upper.at", at), kind);
        }

        public Builder start(double x) {
            return with("start", number("start", x));
        }

        public Builder uniformStart(double lower, double upper) {
            return with(
                    "start", new ConfigNode.Fields("start", Map.of("uniform", numbers("start.uniform", lower, upper))));
        }

        /** A Gaussian start, conditioned on lying between the walls. */
        public Builder normalStart(double mean, double standardDeviation) {
            return with(
                    "start",
                    new ConfigNode.Fields("start", Map.of("normal", numbers("start.normal", mean, standardDeviation))));
        }

        /** A start with this density between two bounds. The formula need not be normalised. */
        public Builder densityStart(String formula, double lower, double upper) {
            return with(
                    "start",
                    new ConfigNode.Fields(
                            "start",
                            Map.of(
                                    "density",
                                    new ConfigNode.Text("start.density", formula),
                                    "range",
                                    numbers("start.range", lower, upper))));
        }

        public Builder stationaryStart() {
            return with("start", new ConfigNode.Text("start", "stationary"));
        }

        /** Where the clock begins. The horizon, the times of observation and the exit times are all on that clock. */
        public Builder startTime(double time) {
            return with("start_time", number("start_time", time));
        }

        /** The last time. If it is infinite, each path is followed until it ends. */
        public Builder horizon(double time) {
            return with(
                    "horizon",
                    time == Double.POSITIVE_INFINITY ? new ConfigNode.Text("horizon", "∞") : number("horizon", time));
        }

        public Model build() {
            Map<String, ConfigNode> all = new LinkedHashMap<>(keys);
            all.put("parameters", new ConfigNode.Fields("parameters", new LinkedHashMap<>(parameters)));
            all.put("tables", new ConfigNode.Fields("tables", new LinkedHashMap<>(tables)));
            all.put("interfaces", new ConfigNode.Items("interfaces", List.copyOf(interfaces)));
            return new Model(ModelFile.of(new ConfigNode.Fields("the model", all), TableFiles.beside(Path.of(""))));
        }

        private Builder table(String name, Interpolation interpolation, Map<String, ConfigNode> source) {
            Map<String, ConfigNode> fields = new HashMap<>(source);
            fields.put("interpolation", new ConfigNode.Text("tables." + name, interpolation.toString()));
            tables.put(name, new ConfigNode.Fields("tables." + name, fields));
            return this;
        }

        private Builder layers(String key, String... formulas) {
            return with(
                    key,
                    new ConfigNode.Items(
                            key,
                            Arrays.stream(formulas)
                                    .<ConfigNode>map(text -> new ConfigNode.Text(key, text))
                                    .toList()));
        }

        private Builder interfaceWith(double at, String key, ConfigNode value) {
            interfaces.add(new ConfigNode.Fields("interfaces", Map.of("at", number("interfaces.at", at), key, value)));
            return this;
        }

        private Builder wall(String key, ConfigNode at, WallKind kind) {
            return with(
                    key,
                    new ConfigNode.Fields(key, Map.of("at", at, "kind", new ConfigNode.Text(key, kind.toString()))));
        }

        private Builder reactive(String key, double at, ConfigNode rate) {
            ConfigNode kind = new ConfigNode.Text(key, WallKind.REACTIVE.toString());
            return with(key, new ConfigNode.Fields(key, Map.of("at", number(key, at), "kind", kind, "rate", rate)));
        }

        private Builder with(String key, ConfigNode value) {
            keys.put(key, value);
            return this;
        }
    }
}
