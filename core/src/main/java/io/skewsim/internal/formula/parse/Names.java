package io.skewsim.internal.formula.parse;

import io.skewsim.internal.formula.Expression;
import io.skewsim.internal.formula.Interpolant;
import io.skewsim.internal.formula.PathInput;
import io.skewsim.internal.formula.Timeline;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the names in a model's formulas mean. The model's own win over the built-in ones.
 *
 * @param variable x, or what the model calls it
 * @param timeVariable t, likewise
 * @param inputs which of the {@link PathInput}s have names too
 */
public record Names(
        String variable,
        String timeVariable,
        double startTime,
        Set<String> parameters,
        ToDoubleFunction<String> valueOf,
        Set<String> tables,
        Function<String, Interpolant> tableOf,
        Columns columns,
        Inputs inputs) {
    /** What a formula may ask for besides x. */
    public enum Inputs {
        NONE,
        TIME,
        PATH
    }

    /**
     * The names of the columns that observers can record.
     *
     * @param examples those to offer in place of a misspelt name
     */
    public record Columns(Predicate<String> includes, List<String> examples) {}

    public static final String X = "x";
    public static final Names PLAIN = of(X, Map.of());

    private static final Pattern NAME = Pattern.compile(Tokens.BARE_NAME);
    private static final Pattern UNIT =
            Pattern.compile("[kcmunpµμ]m[23]?|[mµμun][sVAMSL]|[np][AFS]|[kMG]?(Hz|Pa|Ohm|Ω)|kg|mg"
                    + "|k?(mol|cal)|kJ|k_?[Bb]?T|sec(ond)?s?|hours?|hrs?|days?|years?|yrs?|met(er|re)s?|Å");
    /** Units that could as well be names, and so count as units only after a number. */
    private static final Pattern SHORT_UNIT = Pattern.compile("[msVA]|m[23]|min");

    /** The names of a model that has these parameters and no table. */
    static Names of(String variable, Map<String, Double> values) {
        return new Names(
                variable,
                Timeline.T,
                0,
                values.keySet(),
                values::get,
                Set.of(),
                Map.<String, Interpolant>of()::get,
                new Columns(name -> false, List.of()),
                Inputs.NONE);
    }

    /** The same names for a formula that may use inputs, in a model whose time begins at {@code start}. */
    public Names with(Inputs others, double start) {
        return new Names(variable, timeVariable, start, parameters, valueOf, tables, tableOf, columns, others);
    }

    private boolean ofAPath() {
        return inputs == Inputs.PATH;
    }

    /** Whether a call is that of {@code x_at}. */
    boolean isEarlierPosition(String name) {
        return ofAPath() && (name.equals(X + "_at") || name.equals(variable + "_at"));
    }

    /** The input that a name stands for, whether or not this formula may use it. */
    private Optional<PathInput> inputNamed(String name) {
        if (name.equals(timeVariable)) {
            return Optional.of(PathInput.of(PathInput.Kind.TIME));
        }
        if (Stream.of(X, variable).anyMatch(position -> Spelling.isSameName(name, position + "0"))) {
            return Optional.of(PathInput.of(PathInput.Kind.START));
        }
        return switch (name) {
            case "alive" -> Optional.of(PathInput.of(PathInput.Kind.ALIVE));
            case "time_alive" -> Optional.of(PathInput.of(PathInput.Kind.TIME_ALIVE));
            default -> Optional.of(name).filter(columns.includes).map(PathInput::ofColumn);
        };
    }

    private Optional<Expression> input(String name) {
        return inputNamed(name)
                .filter(input -> ofAPath() || (inputs == Inputs.TIME && input.kind() == PathInput.Kind.TIME))
                .map(Expression::of);
    }

    /** Whether a parameter, a table or the variable may have this name. */
    public static boolean isName(String name) {
        return NAME.matcher(name).matches() && !name.equals("pi") && !name.equals("π");
    }

    static boolean isUnit(String name, boolean afterAValue) {
        return UNIT.matcher(name).matches()
                || (afterAValue && SHORT_UNIT.matcher(name).matches());
    }

    static String unitAdvice(String unit) {
        return unit + " looks like a unit; write plain numbers, in units that are consistent with each other";
    }

    static String withoutModule(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    /** The value of a name that is not called. */
    Optional<Expression> value(String typed) {
        String name = withoutModule(typed);
        if (!name.equals(typed)) {
            return constant(name.toLowerCase(Locale.ROOT));
        }
        if (parameters.contains(name)) {
            return Optional.of(Expression.of(valueOf.applyAsDouble(name)));
        }
        if (name.equals(timeVariable)) {
            return input(name);
        }
        if (Spelling.isSameName(name, variable)) {
            return Optional.of(Expression.X);
        }
        return constant(name)
                .or(() -> only(parameters, name).map(known -> Expression.of(valueOf.applyAsDouble(known))))
                .or(() -> input(name));
    }

    private static Optional<Expression> constant(String name) {
        return name.equalsIgnoreCase("pi")
                ? Optional.of(Expression.of(Math.PI))
                : Optional.of(Expression.of(Math.E)).filter(e -> name.equals("e") || name.equals("ℯ"));
    }

    Optional<Interpolant> table(String name) {
        return (tables.contains(name) ? Optional.of(name) : only(tables, name).filter(any -> !Functions.isKnown(name)))
                .map(tableOf);
    }

    private static Optional<String> only(Set<String> known, String name) {
        List<String> alike =
                known.stream().filter(other -> Spelling.isSameName(name, other)).toList();
        return alike.stream().findFirst().filter(first -> alike.size() == 1);
    }

    /** Why a name has no value, and the cure. */
    String unknown(String name) {
        if (name.equals(timeVariable)) {
            return "this cannot depend on the time " + name
                    + "; a coefficient, beta, rate, permeability, an absorbing wall's at and an expectation can. Write "
                    + name + " in those formulas themselves, and not in a parameter";
        }
        if (inputNamed(name).isPresent()) {
            return name + " belongs to a path, so only an expectation can use it; or give it a value under parameters";
        }
        if (tables.contains(name) || Functions.isKnown(name)) {
            return name + " is a " + (tables.contains(name) ? "table" : "function") + "; write " + name + "(" + variable
                    + ")";
        }
        if (isUnit(name, false)) {
            return unitAdvice(name) + ". If it is a number, give it a value under parameters";
        }
        String unknown = "unknown name " + Spelling.brief(name) + "; ";
        if (name.equalsIgnoreCase(X)) {
            return unknown + "this model's variable is " + variable;
        }
        if (name.equals(Timeline.T)) {
            return unknown + "this model's time is " + timeVariable;
        }
        if (withoutModule(name).matches("(?i)inf|nan|na")) {
            return name + " is not a finite number, which every part of a formula must be";
        }
        return unknown
                + Spelling.nearest(
                                name,
                                ofAPath()
                                        ? Stream.of(parameters, List.of("x0", "alive", "time_alive"), columns.examples)
                                                .flatMap(Collection::stream)
                                                .toList()
                                        : parameters)
                        .map(near -> "did you mean " + near + "? If not, ")
                        .orElse("")
                + "give it a value under parameters"
                + (variable.equals(X) && isName(name)
                        ? " or, if it is the position, add variable = " + Spelling.brief(name)
                        : "");
    }

    String unknownFunction(String name) {
        if (parameters.contains(name) || name.equals(variable)) {
            return "an operator is missing after " + name + "; write a product with *, as in " + name + "*(1 + x)";
        }
        List<String> known =
                Stream.concat(tables.stream(), Functions.names().stream()).toList();
        return "unknown function " + Spelling.brief(name) + "; "
                + Spelling.nearest(withoutModule(name), known)
                        .map(near -> "did you mean " + near + "?")
                        .orElse("write it with those of docs/formulas.md, or give its values under tables");
    }
}
