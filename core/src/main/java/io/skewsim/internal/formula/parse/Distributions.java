package io.skewsim.internal.formula.parse;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.formula.Expression;
import io.skewsim.internal.formula.algebra.Operation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Gamma;

/** R's densities and its normal distribution function, whose arguments have names and defaults. */
final class Distributions {
    private static final Map<String, List<String>> PARAMETERS = Map.of(
            "dnorm", List.of("x", "mean", "sd"),
            "pnorm", List.of("q", "mean", "sd"),
            "dlnorm", List.of("x", "meanlog", "sdlog"),
            "dgamma", List.of("x", "shape", "rate", "scale"),
            "dbeta", List.of("x", "shape1", "shape2"));
    private static final Map<String, Integer> DEFAULTS =
            Map.of("mean", 0, "sd", 1, "meanlog", 0, "sdlog", 1, "rate", 1);
    private static final Set<String> POSITIVE = Set.of("sd", "sdlog", "shape", "rate", "scale", "shape1", "shape2");

    /**
     * The lognormal density. The square is completed, so that a occurs once and interval arithmetic stays finite at 0.
     */
    private static final String LOGNORMAL =
            "ifelse(a > 0, exp(-((log(a) - b)/c + c)^2/2 + c^2/2 - b - log(c))/sqrt(2*pi), 0)";

    /**
     * In the gamma and beta densities, d is the logarithm of the normalising constant. A small shape stays a power,
     * which can be expanded at a singular end or a pole of the start; a large one goes into the exponent, where it
     * cannot overflow.
     */
    private static final String GAMMA =
            "ifelse(a >= 0, c*ifelse(b <= 20, ifelse(b == 1, 1, (c*a)^(b - 1))*exp(-c*a - d), exp((b - 1)*log(c*a) - c*a - d)), 0)";

    private static final String BETA = "ifelse(a >= 0 and a <= 1, ifelse(min(b, c) <= 20,"
            + " ifelse(b == 1, 1, a^(b - 1))*ifelse(c == 1, 1, (1 - a)^(c - 1))*exp(-d),"
            + " exp((b - 1)*log(a) + (c - 1)*log1p(-a) - d)), 0)";

    private Distributions() {}

    static Set<String> names() {
        return PARAMETERS.keySet();
    }

    /**
     * The value of a call.
     *
     * @param expand reads a formula in the {@link Functions#ARGUMENTS}
     */
    static ParsedTerm call(
            String name,
            List<ParsedTerm> unnamed,
            Map<String, ParsedTerm> named,
            BiFunction<String, List<ParsedTerm>, ParsedTerm> expand) {
        List<ParsedTerm> given = matched(name, unnamed, named);
        List<ParsedTerm> all = new ArrayList<>(given);
        String body = switch (name) {
            case "dlnorm" -> LOGNORMAL;
            case "dgamma" -> {
                all.add(ParsedTerm.number(Gamma.logGamma(shape(name, given.get(1)))));
                yield GAMMA;
            }
            case "dbeta" -> {
                all.add(ParsedTerm.number(Beta.logBeta(shape(name, given.get(1)), shape(name, given.get(2)))));
                yield BETA;
            }
            default -> Functions.definition(name, given.size()).orElseThrow();
        };
        return expand.apply(body, all);
    }

    /** The three arguments in order. As in R, those without a name fill the places that are left. */
    private static List<ParsedTerm> matched(String name, List<ParsedTerm> unnamed, Map<String, ParsedTerm> named) {
        List<String> parameters = PARAMETERS.get(name);
        String usage = "write " + name + "(" + String.join(", ", parameters.subList(0, 3)) + ")"
                + (parameters.contains("scale") ? ", or name the scale, as in scale = 2" : "");
        Map<String, ParsedTerm> values = new HashMap<>(named);
        List<String> open = parameters.stream()
                .limit(3)
                .filter(parameter -> !named.containsKey(parameter))
                .toList();
        if (!parameters.containsAll(named.keySet()) || unnamed.size() > open.size()) {
            throw new InvalidInputException(name + " has an argument that it does not take; " + usage);
        }
        for (int i = 0; i < unnamed.size(); i++) {
            values.put(open.get(i), unnamed.get(i));
        }
        POSITIVE.stream().filter(values::containsKey).sorted().forEach(parameter -> {
            Expression value = values.get(parameter).value();
            if (value.isConstant() && !(value.instruction.constant() > 0)) {
                throw new InvalidInputException("the " + parameter + " of " + name + " must be greater than 0");
            }
        });
        if (values.containsKey("scale")
                && values.put("rate", ParsedTerm.number(1).with(Operation.DIVIDE, values.get("scale"))) != null) {
            throw new InvalidInputException(name + " has both a rate and a scale; " + usage);
        }
        DEFAULTS.forEach((parameter, value) -> values.putIfAbsent(parameter, ParsedTerm.number(value)));
        if (!values.keySet().containsAll(parameters.subList(0, 3))) {
            throw new InvalidInputException(name + " lacks an argument; " + usage);
        }
        return parameters.stream().limit(3).map(values::get).toList();
    }

    private static double shape(String name, ParsedTerm term) {
        if (!term.value().isConstant()) {
            throw new InvalidInputException("a shape of " + name + " must be a number, or a formula of the parameters");
        }
        return term.value().instruction.constant();
    }
}
