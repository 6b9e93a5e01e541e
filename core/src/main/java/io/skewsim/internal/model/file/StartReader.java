package io.skewsim.internal.model.file;

import io.skewsim.internal.formula.parse.Spelling;
import io.skewsim.internal.model.Equation.Interface;
import io.skewsim.internal.model.StartShape;
import io.skewsim.internal.numeric.Interval;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks the key {@code start}. */
final class StartReader {
    private static final String STATIONARY = "stationary";
    private static final String FORMS = "give one of a number, { uniform = [0, 1] }, { normal = [20, 4] },"
            + " { density = \"x*(1 - x)\", range = [0, 1] } and stationary";

    /** Where the start may lie. */
    final Interval span;

    final StartShape shape;

    private final ParameterScope scope;
    private final Interval walls;

    StartReader(ConfigNode node, ParameterScope scope, Interval walls, List<Interface> interfaces) {
        this.scope = scope;
        this.walls = walls;
        if (node instanceof ConfigNode.Fields) {
            Map<String, ConfigNode> fields = node.fields(List.of("uniform", "normal", "density", "range"));
            shape = shape(node, fields);
            ConfigNode range = fields.getOrDefault("uniform", fields.get("range"));
            span = range == null ? walls : EquationReader.interval(range, scope);
        } else if (isStationary(node)) {
            shape = new StartShape.Stationary();
            span = walls;
        } else {
            shape = new StartShape.Uniform();
            span = Interval.point(scope.number(node));
        }
        if (!walls.encloses(span)) {
            throw node.error("the start lies outside the walls; move it between them");
        }
        if (interfaces.stream().anyMatch(at -> at.isMembrane() && span.equals(Interval.point(at.at())))) {
            throw node.error(
                    "the start lies on a membrane, so its side is not known; move it to one side, however little");
        }
    }

    private boolean isStationary(ConfigNode node) {
        String word = ConfigNode.normalKey(node.text());
        if (scope.parameters().keySet().stream().anyMatch(word::equalsIgnoreCase)) {
            return false;
        }
        if (!word.equals(STATIONARY)
                && word.matches("\\w{5,}")
                && KeyHints.didYouMean(word, List.of(STATIONARY)).endsWith("?")) {
            throw node.error("unknown value " + Spelling.brief(word) + "; did you mean stationary?");
        }
        return word.equals(STATIONARY);
    }

    private StartShape shape(ConfigNode node, Map<String, ConfigNode> fields) {
        Set<String> keys = fields.keySet();
        if (keys.equals(Set.of("uniform"))) {
            return new StartShape.Uniform();
        }
        if (keys.equals(Set.of("normal"))) {
            List<ConfigNode> given = fields.get("normal").items();
            if (given.size() != 2) {
                throw node.error("give two numbers, the mean and the standard deviation"
                        + EquationReader.commaHint(fields.get("normal")));
            }
            return new StartShape.Normal(scope.number(given.get(0)), scope.positive(given.get(1)));
        }
        if (keys.equals(Set.of("density", "range")) || (keys.equals(Set.of("density")) && walls.isFinite())) {
            return new StartShape.TypedDensity(scope.formula(fields.get("density")));
        }
        throw node.error(
                keys.equals(Set.of("density"))
                        ? "without two walls a density needs its range; add one, as in range = [0, 1]"
                        : FORMS);
    }
}
