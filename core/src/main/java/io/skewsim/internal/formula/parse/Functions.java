package io.skewsim.internal.formula.parse;

import io.skewsim.internal.formula.algebra.Operation;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The functions that formulas may call, by their names in each language. */
final class Functions {
    /** Each line has its names, then what they mean in terms of the arguments a, b and c. */
    private static final String DEFINITIONS = """
            ln alog dlog                 = log(a)
            alog10 dlog10                = log10(a)
            sgn                          = sign(a)
            heaviside                    = step(a)
            heaviside                    = ifelse(a == 0, b, step(a))
            sign dsign copysign          = abs(a)*(2*step(b) - 1)
            fabs absolute dabs           = abs(a)
            arcsin dasin                 = asin(a)
            arccos dacos                 = acos(a)
            arctan datan                 = atan(a)
            arcsinh                      = asinh(a)
            arccosh                      = acosh(a)
            arctanh                      = atanh(a)
            dexp                         = exp(a)
            dsqrt realsqrt               = sqrt(a)
            dsin                         = sin(a)
            dcos                         = cos(a)
            dtan                         = tan(a)
            dsinh                        = sinh(a)
            dcosh                        = cosh(a)
            dtanh                        = tanh(a)
            derf                         = erf(a)
            derfc                        = erfc(a)
            maximum pmax fmax amax1 dmax1 = max(a, b)
            minimum pmin fmin amin1 dmin1 = min(a, b)
            clip clamp                   = min(max(a, b), c)
            ceil ceiling                 = -floor(-a)
            modulo                       = a - b*floor(a/b)
            power                        = a^b
            square abs2                  = a^2
            exp2                         = 2^a
            exp10                        = 10^a
            inv reciprocal               = 1/a
            hypot                        = sqrt(a^2 + b^2)
            sec                          = 1/cos(a)
            csc                          = 1/sin(a)
            cot                          = cos(a)/sin(a)
            sech                         = 1/cosh(a)
            csch                         = 1/sinh(a)
            coth                         = 1/tanh(a)
            sinpi                        = sin(pi*a)
            cospi                        = cos(pi*a)
            expit plogis logistic sigmoid = 1/(1 + exp(-a))
            pnorm normcdf ndtr           = erfc(-a/sqrt(2))/2
            pnorm normcdf                = erfc((b - a)/c/sqrt(2))/2
            dnorm normpdf                = exp(-a^2/2)/sqrt(2*pi)
            dnorm normpdf                = exp(-((a - b)/c)^2/2)/c/sqrt(2*pi)
            dble real float double float64 = a
            merge                        = ifelse(c, a, b)
            logical_and                  = a != 0 and b != 0
            logical_or                   = a != 0 or b != 0
            logical_not                  = a == 0
            """;

    /** A name and a number of arguments. */
    private record Signature(String name, int arity) {}

    private static final List<String> CHOICES = List.of("ifelse", "where", "if", "if_else");
    private static final Map<Signature, Operation> OPERATIONS = Stream.of(Operation.values())
            .filter(Operation::isFunction)
            .collect(Collectors.toMap(
                    operation -> new Signature(operation.name().toLowerCase(Locale.ROOT), operation.arity),
                    operation -> operation));
    private static final Map<Signature, String> DEFINED = definitions();
    private static final Set<String> NAMES = Stream.concat(
                    Stream.concat(CHOICES.stream(), Distributions.names().stream()),
                    Stream.concat(OPERATIONS.keySet().stream(), DEFINED.keySet().stream())
                            .map(Signature::name))
            .collect(Collectors.toSet());

    static final List<String> ARGUMENTS = List.of("a", "b", "c", "d");

    private Functions() {}

    private static Map<Signature, String> definitions() {
        Map<Signature, String> bodies = new HashMap<>();
        for (String line : DEFINITIONS.lines().toList()) {
            String[] sides = line.split(" += ", 2);
            int arity = sides[1].matches(".*\\bc\\b.*") ? 3 : sides[1].matches(".*\\bb\\b.*") ? 2 : 1;
            Stream.of(sides[0].split(" ", -1)).forEach(name -> bodies.put(new Signature(name, arity), sides[1]));
        }
        return bodies;
    }

    static Set<String> names() {
        return NAMES;
    }

    /** A function's name without its module, in lower case. NumPy's mod becomes Fortran's modulo, which it equals. */
    static String plain(String typed) {
        String name = Names.withoutModule(typed).toLowerCase(Locale.ROOT);
        return isNumPy(typed) && name.matches("mod|remainder") ? "modulo" : name;
    }

    private static boolean isNumPy(String typed) {
        return typed.matches("(np|numpy|jnp)\\..*");
    }

    static boolean isKnown(String typed) {
        return NAMES.contains(plain(typed));
    }

    static boolean isFortran(String name) {
        return name.matches("d(?!l?norm|gamma|beta|ouble).*|a(log|max|min)\\d*|merge");
    }

    /** Whether a function takes a condition and two values. */
    static boolean isChoice(String name, int arity) {
        return arity == 3 && CHOICES.contains(name);
    }

    static Optional<Operation> operation(String name, int arity) {
        return Optional.ofNullable(OPERATIONS.get(new Signature(name, arity)));
    }

    /** The definition of a function, as a formula in the {@link #ARGUMENTS}. */
    static Optional<String> definition(String name, int arity) {
        return Optional.ofNullable(DEFINED.get(new Signature(name, arity)));
    }

    /**
     * Whether a function takes any number of arguments from two up. NumPy's do not: their third is where the result
     * goes.
     */
    static boolean folds(String typed) {
        return !isNumPy(typed) && plain(typed).matches("[pad]?(max|min)1?");
    }

    static String arities(String name) {
        return IntStream.rangeClosed(1, 3)
                .filter(arity -> isChoice(name, arity)
                        || operation(name, arity).isPresent()
                        || definition(name, arity).isPresent())
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(" or "));
    }

    /** The refusal of a call that means different things in different languages. */
    static Optional<String> ambiguity(String typed, int arity) {
        String name = plain(typed);
        if (isNumPy(typed) && name.matches("a?(max|min)")) {
            return Optional.of(
                    typed + " takes the extreme of an array; write np." + name.replaceFirst("^a", "") + "imum(a, b)");
        }
        return Optional.ofNullable(
                switch (name) {
                    case "log" ->
                        arity == 2
                                ? "log with two arguments has the base last in Python and R, and first in Julia; write"
                                        + " log(x)/log(base)"
                                : null;
                    case "mod", "rem", "fmod", "remainder" ->
                        typed
                                + " of a negative number differs between languages; write modulo(a, b), which has the sign of b";
                    case "sinc" -> "sinc is sin(pi*x)/(pi*x) in NumPy and MATLAB, and sin(x)/x elsewhere; write it out";
                    case "round", "nint", "rint" ->
                        typed + " rounds halves differently in each language; write floor(x + 0.5)";
                    default -> null;
                });
    }
}
