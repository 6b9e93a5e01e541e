package io.skewsim.internal.model.file;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.Interpolant;
import io.skewsim.internal.formula.Timeline;
import io.skewsim.internal.formula.parse.FormulaParser;
import io.skewsim.internal.formula.parse.Names;
import io.skewsim.internal.formula.parse.Spelling;
import io.skewsim.internal.formula.time.TimeSubstitution;
import io.skewsim.internal.model.ModelAdvice;
import io.skewsim.internal.model.PathColumns;
import io.skewsim.internal.model.table.TableFiles;
import io.skewsim.internal.numeric.NumberText;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads formulas, numbers and counts in the presence of a model's parameters and tables, which may refer to each other. */
final class ParameterScope {
    static final String TIME_VARIABLE = "time_variable";
    static final String START_TIME = "start_time";

    /** The scope with no parameter and no table. */
    static final ParameterScope EMPTY = new ParameterScope(Map.of(), TableFiles.none());

    private final Map<String, ConfigNode> definitions;
    private final Map<String, ConfigNode> tableDefinitions;
    private final TableFiles files;
    private final Names names;
    private final double startTime;
    private final Map<String, Double> values = new HashMap<>();
    private final Map<String, Interpolant> tables = new HashMap<>();

    ParameterScope(Map<String, ConfigNode> keys, TableFiles files) {
        this.files = files;
        definitions = keys.containsKey("parameters") ? keys.get("parameters").fields() : Map.of();
        tableDefinitions = keys.containsKey(TableDefinitionReader.KEY)
                ? keys.get(TableDefinitionReader.KEY).fields()
                : Map.of();
        String time = Optional.ofNullable(keys.get(TIME_VARIABLE))
                .map(this::nameOfTheTime)
                .orElse(Timeline.T);
        names = new Names(
                keys.containsKey("variable") ? variable(keys.get("variable"), time) : Names.X,
                time,
                0,
                definitions.keySet(),
                name -> resolved(values, name),
                tableDefinitions.keySet(),
                name -> resolved(tables, name),
                PathColumns.NAMES,
                Names.Inputs.NONE);
        definitions.forEach((name, node) -> requireFree(name, node, "parameter"));
        tableDefinitions.forEach((name, node) -> {
            requireFree(name, node, "table");
            if (definitions.containsKey(name)) {
                throw node.error("a parameter has this name too; rename one");
            }
        });
        definitions.keySet().forEach(this::resolve);
        tableDefinitions.keySet().forEach(this::resolve);
        if (names.variable().equals(time)) {
            throw keys.get(TIME_VARIABLE).error("the position has this name too; rename one");
        }
        startTime = keys.containsKey(START_TIME) ? number(keys.get(START_TIME)) : 0;
    }

    private static String variable(ConfigNode node, String time) {
        String name = node.text().strip();
        if (!Names.isName(name) || name.equals(time)) {
            throw node.error("name the position with letters, digits and _, and not pi or the time " + time);
        }
        return name;
    }

    private String nameOfTheTime(ConfigNode node) {
        String name = node.text().strip();
        if (!Names.isName(name) || definitions.containsKey(name)) {
            throw node.error("name the time with letters, digits and _, and not pi or a parameter's name");
        }
        return name;
    }

    private void requireFree(String name, ConfigNode node, String kind) {
        if (!Names.isName(name) || name.equals(names.variable())) {
            throw node.error("name a " + kind + " with letters, digits and _, and not " + names.variable() + " or pi");
        }
    }

    /**
     * Defines a name after those that it uses. A definition that meets an undefined name throws {@link Unresolved}, and
     * is tried again after that name. The stack is explicit, since a chain of parameters may be as long as the file.
     */
    private void resolve(String name) {
        Deque<String> pending = new ArrayDeque<>(Set.of(name));
        while (!pending.isEmpty()) {
            try {
                define(pending.peek());
                pending.pop();
            } catch (Unresolved needed) {
                pending.push(needed.getMessage());
                if (pending.size() > definitions.size() + tableDefinitions.size()) {
                    throw definitions
                            .getOrDefault(pending.peek(), tableDefinitions.get(pending.peek()))
                            .error("it depends on itself; break the cycle");
                }
            }
        }
    }

    private void define(String name) {
        if (definitions.containsKey(name)) {
            values.put(name, number(definitions.get(name)));
        } else if (!tables.containsKey(name)) {
            tables.put(name, TableDefinitionReader.read(name, tableDefinitions.get(name), this, files));
            if (tables.values().stream().mapToInt(table -> table.rows().size()).sum()
                    > TableDefinitionReader.MAX_ROWS) {
                throw tableDefinitions
                        .get(name)
                        .error("over the limit of 200,000 rows in all tables; "
                                + ModelAdvice.changingTheLaw("thinning them out"));
            }
        }
    }

    private static final class Unresolved extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unresolved(String name) {
            super(name, null, false, false);
        }
    }

    private static <T> T resolved(Map<String, T> known, String name) {
        T value = known.get(name);
        if (value == null) {
            throw new Unresolved(name);
        }
        return value;
    }

    Map<String, Double> parameters() {
        Map<String, Double> ordered = new LinkedHashMap<>();
        definitions.keySet().forEach(name -> ordered.put(name, values.get(name)));
        return ordered;
    }

    String variable() {
        return names.variable();
    }

    String timeVariable() {
        return names.timeVariable();
    }

    double startTime() {
        return startTime;
    }

    List<Interpolant> tables() {
        return tableDefinitions.keySet().stream().map(tables::get).toList();
    }

    Formula formula(ConfigNode node) {
        return formula(node, names);
    }

    /** Reads the formula of an expectation, which may use what a path records. */
    Formula ofAPath(ConfigNode node) {
        return formula(node, names.with(Names.Inputs.PATH, startTime));
    }

    /** Reads a formula of x and the time, and rewrites it in the time elapsed since the start. */
    Formula coefficient(ConfigNode node) {
        return TimeSubstitution.since(formula(node, names.with(Names.Inputs.TIME, startTime)), startTime);
    }

    /** The value at the start of a number that may vary in time. If it does, its formula is noted under its key. */
    double number(ConfigNode node, String key, Map<String, Formula> inTime) {
        Formula formula = coefficient(node);
        if (TimeSubstitution.usesX(formula)) {
            throw node.error("this must be a number, or a formula of " + names.timeVariable() + "; remove " + variable()
                    + " from it");
        }
        if (formula.variesInTime()) {
            inTime.put(key, formula);
        }
        double value = TimeSubstitution.valueAt(formula, 0);
        if (!Double.isFinite(value)) {
            throw node.error("this is not a finite number at " + names.timeVariable() + " = "
                    + NumberText.exact(startTime) + "; check the formula");
        }
        return value + 0.0;
    }

    /** Whether a value is the word for infinity. */
    boolean isInfinity(ConfigNode node) {
        String word = node.text().strip();
        return word.matches("(?i)\\+?(∞|(np\\.|math\\.)?inf(inity)?)")
                && definitions.keySet().stream().noneMatch(word::equalsIgnoreCase);
    }

    private static Formula formula(ConfigNode node, Names names) {
        String text = node.text();
        try {
            return FormulaParser.parse(text, names);
        } catch (InvalidInputException e) {
            throw node.error(e.getMessage());
        }
    }

    double number(ConfigNode node) {
        Formula formula = formula(node);
        if (!formula.isConstant()) {
            throw node.error("this must be a number; remove " + variable() + " from it");
        }
        return formula.at(0) + 0.0;
    }

    double positive(ConfigNode node) {
        double value = number(node);
        if (value <= 0) {
            throw node.error("this must be greater than 0, not " + Spelling.brief(node.text()));
        }
        return value;
    }

    /** A whole number; digits are read exactly, since a seed may need all 64 bits. */
    long count(ConfigNode node, long least, long most, String limit) {
        String plain = Spelling.plain(node.text());
        if (plain.matches("\\d{1,3}\\.\\d{3}")) {
            throw node.error(plain + " may have a thousands point; write the count without one, as in 10000 or 1e4");
        }
        BigDecimal value = plain.matches("-?\\d[\\d_]{0,40}")
                ? new BigDecimal(plain.replace("_", ""))
                : new BigDecimal(number(node));
        if (value.stripTrailingZeros().scale() > 0 || value.compareTo(BigDecimal.valueOf(least)) < 0) {
            throw node.error("give a whole number of at least " + least + ", not " + Spelling.brief(plain));
        }
        if (value.compareTo(BigDecimal.valueOf(most)) > 0) {
            throw node.error(Spelling.brief(plain) + " is over the limit of " + limit + "; give less");
        }
        return value.longValueExact();
    }
}
