package io.skewsim.internal.formula.parse;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.formula.Expression;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.Interpolant;
import io.skewsim.internal.formula.PathInput;
import io.skewsim.internal.formula.algebra.Operation;
import io.skewsim.internal.formula.parse.ParsedTerm.Kind;
import io.skewsim.internal.formula.parse.Tokens.Symbol;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Parses a formula by recursive descent. From the loosest binding, the levels are a choice, or, and, not, a comparison,
 * a sum, a product, a sign, a power (right to left) and a call. What two languages would read differently is refused.
 */
public final class FormulaParser {
    public static final int MAX_LENGTH = 10_000;
    public static final int MAX_DEPTH = 200;
    private static final int DEEP = 40;
    private static final long LARGE_STACK = 16 << 20;

    private static final List<Symbol> COMPARISONS =
            List.of(Symbol.AT_MOST, Symbol.AT_LEAST, Symbol.LESS, Symbol.GREATER, Symbol.EQUAL, Symbol.UNEQUAL);
    private static final List<Symbol> AFTER_A_CONDITION = List.of(
            Symbol.AND, Symbol.OR, Symbol.CLOSE, Symbol.COMMA, Symbol.QUESTION, Symbol.COLON, Symbol.ELSE, Symbol.END);
    /** Most values of a model are plain numbers, and a table may have many, so these skip the parser. */
    private static final Pattern PLAIN_NUMBER = Pattern.compile("-?\\d++(\\.\\d++)?([eE][-+]?\\d++)?");

    private final Tokens tokens;
    private final Names names;
    /** The values of a, b, c and d while the definition of a function is being read; else empty. */
    private final List<ParsedTerm> arguments;

    private int depth;
    private boolean dividesIntegers;

    private FormulaParser(String text, Names names, List<ParsedTerm> arguments) {
        tokens = new Tokens(text);
        this.names = names;
        this.arguments = arguments;
    }

    public static Formula parse(String source) {
        return parse(source, Names.PLAIN);
    }

    public static Formula parse(String source, Names names) {
        if (source.length() > MAX_LENGTH) {
            throw new InvalidInputException("the formula is longer than the limit of 10,000 characters; shorten it");
        }
        return new FormulaParser(Spelling.plain(source), names, List.of()).formula();
    }

    private Formula formula() {
        ParsedTerm whole = PLAIN_NUMBER.matcher(tokens.text).matches()
                ? ParsedTerm.number(Double.parseDouble(tokens.text))
                : all();
        if (whole.isUndefined()) {
            throw tokens.error("a part of it is not a finite number; look for overflow, 1/0, or a root or log below 0");
        }
        if (dividesIntegers && tokens.isFortran()) {
            throw tokens.error("it is written as Fortran, where whole numbers divide to a whole number and 1/2 is 0;"
                    + " write 1.0/2, or the value that is meant");
        }
        return whole.value()
                .toFormula(tokens.text)
                .orElseThrow(() -> tokens.error("written out, it passes the limit of 50,000 steps; nest it less"));
    }

    private ParsedTerm all() {
        ParsedTerm whole = choice();
        tokens.require(Symbol.END, "an operator");
        return whole;
    }

    private ParsedTerm nested(Supplier<ParsedTerm> rule) {
        if (depth++ > MAX_DEPTH) {
            throw new InvalidInputException("the formula is nested deeper than the limit of 200 levels; flatten it");
        }
        ParsedTerm term = depth == DEEP ? onALargeStack(rule) : rule.get();
        depth--;
        return term;
    }

    /**
     * Goes on in a thread with a large stack. A level of nesting takes fourteen frames, and 200 levels can overflow the
     * caller's stack.
     */
    private static ParsedTerm onALargeStack(Supplier<ParsedTerm> rule) {
        try {
            return CompletableFuture.supplyAsync(
                            rule, task -> new Thread(null, task, "skewsim-parser", LARGE_STACK).start())
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException refusal ? refusal : e;
        }
    }

    /** Julia's c ? a : b, and Python's a if c else b. */
    private ParsedTerm choice() {
        ParsedTerm first = disjunction();
        if (tokens.take(Symbol.QUESTION)) {
            ParsedTerm ifTrue = nested(this::choice);
            tokens.require(Symbol.COLON, ":");
            return first.choose(ifTrue, nested(this::choice));
        }
        return tokens.take(Symbol.IF) ? disjunction().choose(first, otherwise()) : first;
    }

    private ParsedTerm otherwise() {
        tokens.require(Symbol.ELSE, "else");
        return nested(this::choice);
    }

    private ParsedTerm disjunction() {
        ParsedTerm term = conjunction();
        while (tokens.take(Symbol.OR)) {
            term = condition(term).or(condition(conjunction()));
        }
        return term;
    }

    private ParsedTerm conjunction() {
        ParsedTerm term = negation();
        while (tokens.take(Symbol.AND)) {
            term = condition(term).and(condition(negation()));
        }
        return term;
    }

    private ParsedTerm negation() {
        return tokens.isAt(Symbol.NOT)
                        && names.parameters().stream().noneMatch("not"::equalsIgnoreCase)
                        && tokens.take(Symbol.NOT)
                ? condition(nested(this::negation)).not()
                : comparison();
    }

    private ParsedTerm condition(ParsedTerm term) {
        if (!term.isCondition()) {
            throw tokens.error("and, or and not give different values for a plain number in each language; give them"
                    + " comparisons in brackets, as in (x > 0) and (k != 0)");
        }
        return term;
    }

    private ParsedTerm comparison() {
        ParsedTerm left = sum();
        Optional<Symbol> symbol = COMPARISONS.stream().filter(tokens::isAt).findFirst();
        if (symbol.isEmpty()) {
            return left;
        }
        tokens.take(symbol.get());
        ParsedTerm right = sum();
        if (COMPARISONS.stream().anyMatch(tokens::isAt)) {
            throw tokens.error(
                    "a chain of comparisons, as in 0 < x < 1, means both in Python and (0 < x) < 1 in MATLAB;"
                            + " write (0 < x) and (x < 1)");
        }
        return switch (symbol.get()) {
            case AT_LEAST -> left.atLeast(right);
            case AT_MOST -> right.atLeast(left);
            case LESS -> left.atLeast(right).not();
            case GREATER -> right.atLeast(left).not();
            case EQUAL -> left.equalTo(right);
            default -> left.equalTo(right).not();
        };
    }

    private ParsedTerm sum() {
        ParsedTerm term = product();
        while (true) {
            if (tokens.take(Symbol.PLUS)) {
                term = arithmetic(term, Operation.ADD, product());
            } else if (tokens.take(Symbol.MINUS)) {
                term = arithmetic(term, Operation.SUBTRACT, product());
            } else {
                return term;
            }
        }
    }

    private ParsedTerm product() {
        ParsedTerm term = remainder();
        while (true) {
            if (tokens.take(Symbol.TIMES)) {
                term = arithmetic(term, Operation.MULTIPLY, remainder());
            } else if (tokens.take(Symbol.OVER)) {
                term = arithmetic(term, Operation.DIVIDE, remainder());
            } else {
                return term;
            }
        }
    }

    /** R's %% binds tighter than a product. */
    private ParsedTerm remainder() {
        ParsedTerm term = signed();
        while (tokens.take(Symbol.MODULO)) {
            term = apply("modulo", List.of(term, signed()));
        }
        return term;
    }

    private ParsedTerm arithmetic(ParsedTerm a, Operation operation, ParsedTerm b) {
        ParsedTerm result = a.with(operation, b);
        if (a.kind() == Kind.WHOLE && b.kind() == Kind.WHOLE) {
            dividesIntegers |= result.value().instruction.constant() % 1 != 0;
            return result.as(Kind.WHOLE);
        }
        return operation == Operation.MULTIPLY && a.isCondition() && b.isCondition()
                ? result.as(Kind.CONDITION)
                : result;
    }

    private ParsedTerm signed() {
        return signed(Optional.empty());
    }

    /** {@code raising} is the spelling of the power whose exponent this is. */
    private ParsedTerm signed(Optional<String> raising) {
        return nested(() -> {
            if (tokens.take(Symbol.MINUS)) {
                ParsedTerm term = signed(raising);
                return term.with(Operation.NEGATE, term).as(term.kind() == Kind.WHOLE ? Kind.WHOLE : Kind.REAL);
            }
            return tokens.take(Symbol.PLUS) ? signed(raising) : power(raising);
        });
    }

    private ParsedTerm power(Optional<String> raising) {
        ParsedTerm base = atom();
        if (!tokens.take(Symbol.POWER)) {
            return base;
        }
        String spelling = tokens.last();
        if (raising.filter(outer -> (outer + spelling).contains(".")).isPresent()) {
            throw tokens.error("a.^b.^c is (a^b)^c in MATLAB and a^(b^c) in Julia; add brackets");
        }
        return arithmetic(base, Operation.POW, signed(Optional.of(spelling)));
    }

    private ParsedTerm atom() {
        if (tokens.take(Symbol.OPEN)) {
            ParsedTerm inside = choice();
            tokens.require(Symbol.CLOSE, ")");
            return inside;
        }
        if (tokens.take(Symbol.ROOT)) {
            tokens.require(Symbol.OPEN, "( after √");
            return call("sqrt");
        }
        if (tokens.take(Symbol.TILDE)) {
            return condition(nested(this::atom)).not();
        }
        if (tokens.take(Symbol.BANG)) {
            ParsedTerm operand = nested(this::atom);
            if (AFTER_A_CONDITION.stream().noneMatch(tokens::isAt)) {
                throw tokens.error(
                        "! negates all that follows it in R, and the next term alone in Julia; add brackets");
            }
            return condition(operand).not();
        }
        return tokens.number()
                .map(literal -> ParsedTerm.number(literal.value()).as(literal.whole() ? Kind.WHOLE : Kind.REAL))
                .orElseGet(() -> named(tokens.name().orElseThrow(() -> tokens.unexpected("a number, a name or ("))));
    }

    private ParsedTerm named(String name) {
        if (tokens.take(Symbol.CALL)) {
            return call(name);
        }
        int argument = arguments.isEmpty() ? -1 : Functions.ARGUMENTS.indexOf(name);
        return argument >= 0
                ? arguments.get(argument)
                : ParsedTerm.real(names.value(name).orElseThrow(() -> tokens.error(names.unknown(name))));
    }

    /** Reads a call, from after its opening bracket. */
    private ParsedTerm call(String name) {
        Optional<Interpolant> table = names.table(name);
        if (table.isEmpty() && names.isEarlierPosition(name)) {
            return earlierPosition(name);
        }
        if (table.isEmpty() && !Functions.isKnown(name)) {
            throw tokens.error(Functions.ambiguity(name, 1).orElseGet(() -> names.unknownFunction(name)));
        }
        if (table.isEmpty() && Distributions.names().contains(Functions.plain(name))) {
            return distribution(name);
        }
        List<ParsedTerm> given = new ArrayList<>(List.of(choice()));
        boolean decimalComma = false;
        while (tokens.take(Symbol.COMMA)) {
            decimalComma |= tokens.tookDecimalComma();
            given.add(choice());
        }
        tokens.require(Symbol.CLOSE, ")");
        if (table.isPresent() && given.size() == 1) {
            return ParsedTerm.real(given.get(0).value().then(table.get()));
        }
        if (table.isPresent()) {
            throw wrongCount(name, "1", given);
        }
        if (name.equals("if") && given.size() == 1) { // R's if (c) a else b
            return given.get(0).choose(nested(this::disjunction), otherwise());
        }
        if (given.size() > 2 && Functions.folds(name) && !decimalComma) {
            return given.stream().reduce((a, b) -> apply(name, List.of(a, b))).orElseThrow();
        }
        return apply(name, given);
    }

    private ParsedTerm distribution(String typed) {
        List<ParsedTerm> unnamed = new ArrayList<>();
        Map<String, ParsedTerm> named = new HashMap<>();
        do {
            Optional<String> keyword = tokens.keyword();
            if (keyword.isEmpty()) {
                unnamed.add(choice());
            } else if (named.put(keyword.get(), choice()) != null) {
                throw tokens.error(keyword.get() + " is given twice; remove one");
            }
        } while (tokens.take(Symbol.COMMA));
        tokens.require(Symbol.CLOSE, ")");
        String name = Functions.plain(typed);
        if (named.isEmpty() && !Functions.arities(name).isEmpty()) {
            return apply(typed, unnamed);
        }
        try {
            return Distributions.call(name, unnamed, named, FormulaParser::expanded);
        } catch (InvalidInputException e) {
            throw tokens.error(e.getMessage());
        }
    }

    /** Reads the definition of a function, with these arguments in place of a, b, c and d. */
    private static ParsedTerm expanded(String body, List<ParsedTerm> arguments) {
        ParsedTerm term = new FormulaParser(body, Names.PLAIN, arguments).all();
        return term.kind() == Kind.WHOLE ? term.as(Kind.REAL) : term;
    }

    private ParsedTerm earlierPosition(String name) {
        ParsedTerm time = choice();
        tokens.require(Symbol.CLOSE, ")");
        if (!time.value().isConstant() || time.isUndefined()) {
            throw tokens.error(name + " takes a number, which is one of the run's times");
        }
        double at = time.value().instruction.constant();
        return ParsedTerm.real(
                Expression.of(at == names.startTime() ? PathInput.of(PathInput.Kind.START) : PathInput.positionAt(at)));
    }

    private ParsedTerm apply(String typed, List<ParsedTerm> given) {
        String name = Functions.plain(typed);
        int count = given.size();
        Functions.ambiguity(typed, count).ifPresent(cause -> {
            throw tokens.error(cause);
        });
        if (Functions.isFortran(name)) {
            tokens.markFortran();
        }
        if (Functions.isChoice(name, count)) {
            return given.get(0).choose(given.get(1), given.get(2));
        }
        return Functions.operation(name, count)
                .map(operation -> given.get(0).with(operation, given.get(count - 1)))
                .or(() -> Functions.definition(name, count).map(body -> expanded(body, given)))
                .orElseThrow(() -> wrongCount(typed, Functions.arities(name), given));
    }

    private InvalidInputException wrongCount(String name, String wanted, List<ParsedTerm> given) {
        return tokens.error(name + " takes " + wanted + " argument(s), not " + given.size()
                + (given.size() > 1 ? "; write a decimal comma as a point" : ""));
    }
}
