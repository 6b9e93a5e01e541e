package io.skewsim.internal.result;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.Interpolant;
import io.skewsim.internal.formula.Timeline;
import io.skewsim.internal.formula.parse.Names;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.file.ConfigNode;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.table.TableFiles;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A model in run.json. It has the keys of a model file and the values of its tables, so that it can be saved as one.
 */
public final class ModelJson {
    private final JsonNode json;

    ModelJson(JsonNode json) {
        this.json = json;
    }

    public double horizon() {
        return json.path("horizon").asDouble();
    }

    public List<Double> interfaces() {
        return positions("interfaces");
    }

    /** The positions of the interfaces and of the walls that stand still, from left to right. */
    public List<Double> marks() {
        return positions(Side.LOWER.key(), "interfaces", Side.UPPER.key());
    }

    private List<Double> positions(String... keys) {
        return Stream.of(keys)
                .flatMap(key -> json.path(key).findValues("at").stream())
                .filter(JsonNode::isNumber)
                .map(JsonNode::asDouble)
                .toList();
    }

    static void describe(ObjectNode model, Equation equation) {
        equation.parameters().forEach(model.putObject("parameters")::put);
        if (!equation.variable().equals(Names.X)) {
            model.put("variable", equation.variable());
        }
        if (!equation.timeline().variable().equals(Timeline.T)) {
            model.put("time_variable", equation.timeline().variable());
        }
        if (equation.calculus() != Equation.Calculus.ITO) {
            model.put(Equation.Calculus.KEY, equation.calculus().key());
        }
        equation.tables().forEach(table -> describe(model.withObject("/tables").putObject(table.name()), table));
        ArrayNode interfaces = model.putArray("interfaces");
        for (Equation.Interface boundary : equation.interfaces()) {
            ObjectNode entry = interfaces.addObject().put("at", boundary.at());
            if (equation.convention() == Equation.Convention.SIGMA) {
                entry.put("beta", boundary.skewness());
            }
            if (boundary.isMembrane()) {
                entry.put("permeability", boundary.permeability());
            }
            boundary.inTime().forEach((key, formula) -> entry.put(key, formula.text()));
        }
        equation.given().forEach((key, layers) -> describeLayers(model.putArray(key), layers));
        for (Side side : Side.BOTH) {
            Equation.Wall wall = equation.wall(side);
            if (wall.exists() || wall.moves()) {
                model.putObject(side.key())
                        .put("at", wall.at())
                        .put("kind", wall.kind().toString());
            }
            if (wall.reacts()) {
                model.withObject("/" + side.key()).put("rate", wall.rate());
            }
            wall.inTime()
                    .forEach(
                            (key, formula) -> model.withObject("/" + side.key()).put(key, formula.text()));
        }
        model.set("start", start(equation));
        if (equation.timeline().start() != 0) {
            model.put("start_time", equation.timeline().start());
        }
        model.put("horizon", equation.timeline().end());
        ObjectNode expectations = model.putObject("expectations");
        equation.expectations().forEach((name, formula) -> expectations.put(name, formula.text()));
    }

    private static void describe(ObjectNode out, Interpolant table) {
        ArrayNode x = out.putArray("x");
        ArrayNode y = out.putArray("y");
        table.rows().stream().forEach(row -> {
            x.add(row.x());
            y.add(row.y());
        });
        out.put("interpolation", table.interpolation().toString());
    }

    private static void describeLayers(ArrayNode out, List<Formula> layers) {
        boolean shared = layers.stream().distinct().count() == 1;
        (shared ? layers.subList(0, 1) : layers).forEach(formula -> out.add(formula.text()));
    }

    private static JsonNode start(Equation equation) {
        Interval span = equation.start();
        ObjectNode object = JsonNodeFactory.instance.objectNode();
        return equation.startShape()
                .<JsonNode>match(
                        () -> span.width() > 0
                                ? withPair(object, "uniform", span.lower(), span.upper())
                                : object.numberNode(span.lower()),
                        normal -> withPair(object, "normal", normal.mean(), normal.deviation()),
                        density -> withPair(object.put("density", density.text()), "range", span.lower(), span.upper()),
                        () -> object.textNode("stationary"));
    }

    private static ObjectNode withPair(ObjectNode object, String key, double first, double second) {
        object.putArray(key).add(first).add(second);
        return object;
    }

    /** Reads the model again, without its expectations, which may refer to the run's times. */
    public Equation equation() {
        return ModelFile.of(node(json), TableFiles.none())
                .without("expectations")
                .read()
                .equation();
    }

    private static ConfigNode node(JsonNode json) {
        String place = "run.json";
        if (json.isObject()) {
            Map<String, ConfigNode> fields = new LinkedHashMap<>();
            json.fieldNames().forEachRemaining(key -> fields.put(key, node(json.get(key))));
            return new ConfigNode.Fields(place, fields);
        }
        List<ConfigNode> items = new ArrayList<>();
        json.forEach(item -> items.add(node(item)));
        return json.isArray() ? new ConfigNode.Items(place, items) : new ConfigNode.Text(place, json.asText());
    }
}
