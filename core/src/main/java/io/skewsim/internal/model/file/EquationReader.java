package io.skewsim.internal.model.file;

import static io.skewsim.internal.numeric.NumberText.exact;

import io.skewsim.WallKind;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.Timeline;
import io.skewsim.internal.model.CoefficientRanges;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.Equation.Calculus;
import io.skewsim.internal.model.Equation.Convention;
import io.skewsim.internal.model.Equation.Interface;
import io.skewsim.internal.model.Equation.Wall;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.model.Layers;
import io.skewsim.internal.model.ModelAdvice;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks the keys that describe the process. */
final class EquationReader {
    static final List<String> KEYS = List.of(
            "parameters",
            "variable",
            ParameterScope.TIME_VARIABLE,
            Calculus.KEY,
            TableDefinitionReader.KEY,
            "interfaces",
            "drift",
            "sigma",
            "a",
            "diffusivity",
            "porosity",
            "retardation",
            "potential",
            Equation.KILLING,
            "lower",
            "upper",
            "start",
            ParameterScope.START_TIME,
            "horizon",
            "expectations");
    private static final int MAX_INTERFACES = 10_000;

    private final ConfigNode root;
    private final Map<String, ConfigNode> keys;
    private final ParameterScope scope;

    EquationReader(ConfigNode root, Map<String, ConfigNode> keys, ParameterScope scope) {
        this.root = root;
        this.keys = keys;
        this.scope = scope;
    }

    Equation read() {
        Convention convention = convention();
        Wall lower = wall(Side.LOWER);
        Wall upper = wall(Side.UPPER);
        Interval walls = new Interval(lower.at(0), upper.at(0));
        if (walls.width() <= 0) {
            throw keys.get("upper").error("the upper wall must lie above the lower one; swap or move them");
        }
        List<Interface> interfaces = interfaces(convention, walls);
        Map<String, String> places = new HashMap<>();
        keys.forEach((key, node) -> places.put(key, node.place()));
        CoefficientReader coefficients = new CoefficientReader(keys, scope, convention, interfaces.size() + 1);
        Calculus calculus = calculus(convention);
        Layers layers = coefficients.layers(interfaces, calculus);
        StartReader start = new StartReader(required(root, keys, "start", "0"), scope, walls, interfaces);
        ConfigNode horizon = required(root, keys, "horizon", "1");
        Timeline timeline = new TimelineReader(scope).read(horizon, Optional.ofNullable(keys.get("times")));
        Equation equation = new Equation(
                convention,
                calculus,
                layers,
                lower,
                upper,
                start.span,
                start.shape,
                timeline.elapsedAt(timeline.end()),
                timeline,
                new Equation.Definitions(scope.variable(), scope.parameters(), scope.tables(), expectations(), places));
        if (equation.isEndless() && !equation.canEnd()) {
            throw horizon.error("inf follows each path until it ends, and none can; give a number, or add an absorbing"
                    + " or reactive wall, or killing, which changes the law");
        }
        return equation;
    }

    private static ConfigNode required(ConfigNode owner, Map<String, ConfigNode> fields, String key, String example) {
        if (!fields.containsKey(key)) {
            throw owner.error(key + " is missing; add it, as in " + key + " = " + example);
        }
        return fields.get(key);
    }

    private Convention convention() {
        List<Convention> given = Stream.of(Convention.values())
                .filter(convention -> keys.containsKey(convention.key()))
                .toList();
        if (given.size() != 1) {
            ConfigNode culprit = given.isEmpty() ? root : keys.get(given.get(1).key());
            throw culprit.error("give exactly one of sigma, a and diffusivity (a = sigma^2 = 2*diffusivity)");
        }
        return given.get(0);
    }

    private Calculus calculus(Convention convention) {
        ConfigNode node = keys.get(Calculus.KEY);
        if (node != null && convention != Convention.SIGMA) {
            throw node.error("this says how sigma is read, and " + convention.key()
                    + " has one meaning in either calculus; remove it, or give sigma");
        }
        return node == null ? Calculus.ITO : node.choice(List.of(Calculus.values()), Calculus::key);
    }

    private Wall wall(Side side) {
        ConfigNode node = keys.get(side.key());
        if (node == null) {
            return Wall.fixed(side.sign() * Double.POSITIVE_INFINITY, WallKind.OPEN);
        }
        Map<String, Formula> inTime = new LinkedHashMap<>();
        Map<String, ConfigNode> fields = node.fields(List.of("at", "kind", "rate"));
        double at = scope.number(required(node, fields, "at", "0"), Wall.AT, inTime);
        WallKind kind =
                required(node, fields, "kind", "reflecting").choice(List.of(WallKind.values()), WallKind::toString);
        if (kind != WallKind.REACTIVE && fields.containsKey("rate")) {
            throw fields.get("rate").error("only a reactive wall has a rate; remove it, or write kind = reactive");
        }
        if (!inTime.isEmpty() && kind != WallKind.ABSORBING) {
            throw fields.get("at")
                    .error(
                            "only an absorbing wall can move. The nearest form that works measures x from the wall: fix it at 0, and take its speed off the drift");
        }
        return inTime.isEmpty()
                ? new Wall(
                        at,
                        kind,
                        kind == WallKind.REACTIVE
                                ? numberInRange(required(node, fields, "rate", "0.25"), "rate", inTime)
                                : 0,
                        inTime)
                : Wall.moving(side, inTime.get(Wall.AT));
    }

    private double numberInRange(ConfigNode node, String key, Map<String, Formula> inTime) {
        double value = scope.number(node, key, inTime);
        CoefficientRanges.fault(key, value).ifPresent(fault -> {
            throw node.error("this " + fault);
        });
        return value;
    }

    private List<Interface> interfaces(Convention convention, Interval walls) {
        List<ConfigNode> items =
                keys.containsKey("interfaces") ? keys.get("interfaces").items() : List.of();
        if (items.size() > MAX_INTERFACES) {
            throw keys.get("interfaces")
                    .error("more than the limit of 10,000 interfaces; " + ModelAdvice.changingTheLaw("merging layers"));
        }
        List<Interface> interfaces = new ArrayList<>();
        for (ConfigNode item : items) {
            Map<String, ConfigNode> fields = item.fields(List.of("at", "beta", "permeability"));
            double at = scope.number(required(item, fields, "at", "0"));
            if (at <= walls.lower() || at >= walls.upper()) {
                throw item.error("the interface at " + exact(at) + " is not strictly between the walls; move it");
            }
            if (!interfaces.isEmpty()
                    && at <= interfaces.get(interfaces.size() - 1).at()) {
                throw item.error("interfaces must be strictly increasing; put " + exact(at) + " in its place");
            }
            ConfigNode beta = fields.get("beta");
            if (beta != null && convention != Convention.SIGMA) {
                throw beta.error("beta follows from the jump in " + convention.key() + "; remove it, or use sigma");
            }
            Map<String, Formula> inTime = new LinkedHashMap<>();
            double skewness = beta == null ? 0 : numberInRange(beta, "beta", inTime);
            ConfigNode permeability = fields.get("permeability");
            if (permeability != null) {
                CoefficientReader.requireFick(permeability, convention);
            }
            interfaces.add(new Interface(
                    at,
                    skewness,
                    permeability == null
                            ? Double.POSITIVE_INFINITY
                            : numberInRange(permeability, "permeability", inTime),
                    inTime));
        }
        return List.copyOf(interfaces);
    }

    static String commaHint(ConfigNode list) {
        return list.items().size() > 1 ? " (a decimal comma splits a number in two: write 0.5)" : "";
    }

    static Interval interval(ConfigNode node, ParameterScope scope) {
        List<ConfigNode> ends = node.items();
        if (ends.size() != 2) {
            throw node.error("give two numbers, the lower end and the upper" + commaHint(node));
        }
        Interval interval = new Interval(scope.number(ends.get(0)), scope.number(ends.get(1)));
        if (interval.width() <= 0 || !Double.isFinite(interval.width())) {
            throw node.error("the first number must be less than the second; swap or move them");
        }
        return interval;
    }

    private Map<String, Formula> expectations() {
        Map<String, Formula> formulas = new LinkedHashMap<>();
        if (keys.containsKey("expectations")) {
            keys.get("expectations").fields().forEach((name, node) -> {
                if (name.matches("time_alive|local_time_\\d+|absorbed_(lower|upper)")
                        || (name.equals(Fate.KILLED.estimateName()) && keys.containsKey(Equation.KILLING))) {
                    throw node.error("skewsim reports a row of this name itself; choose another name");
                }
                formulas.put(name, scope.ofAPath(node));
            });
        }
        return formulas;
    }
}
