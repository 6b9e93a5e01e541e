package io.skewsim.internal.model.file;

import io.skewsim.Interpolation;
import io.skewsim.InvalidInputException;
import io.skewsim.internal.formula.Interpolant;
import io.skewsim.internal.formula.TableRows;
import io.skewsim.internal.model.table.TableFiles;
import io.skewsim.internal.model.table.TableQuery;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Checks the definition of a table. */
final class TableDefinitionReader {
    static final String KEY = "tables";
    /** The limit on the rows of all tables together. */
    static final int MAX_ROWS = 2 * TableRows.MAX_ROWS;

    private static final String EXAMPLE = "{ file = \"profile.csv\" } or { x = [0, 6, 12], y = [5, 9, 4] }";

    private static final List<String> FIELDS = List.of("file", "x", "y", "interpolation");

    private TableDefinitionReader() {}

    /** Reads a table's file now, if it has one, so that {@code files} keeps the answer. */
    static void fetch(ConfigNode node, TableFiles files) {
        try {
            Map<String, ConfigNode> fields = node.fields(FIELDS);
            if (fields.containsKey("file")) {
                files.rows(query(fields));
            }
        } catch (InvalidInputException e) {
            // The refusal is thrown again when the model is read.
        }
    }

    static Interpolant read(String name, ConfigNode node, ParameterScope scope, TableFiles files) {
        if (!(node instanceof ConfigNode.Fields)) {
            throw node.error("give a table as " + EXAMPLE);
        }
        Map<String, ConfigNode> fields = node.fields(FIELDS);
        Interpolation interpolation = Optional.ofNullable(fields.get("interpolation"))
                .map(given -> given.choice(List.of(Interpolation.values()), Interpolation::toString))
                .orElse(Interpolation.PCHIP);
        Supplier<TableRows> rows = fields.containsKey("file") ? inFile(fields, files) : inline(node, fields, scope);
        try {
            return new Interpolant(name, rows.get(), interpolation);
        } catch (InvalidInputException e) {
            throw node.error(e.getMessage());
        }
    }

    private static Supplier<TableRows> inFile(Map<String, ConfigNode> fields, TableFiles files) {
        TableQuery query = query(fields);
        return () -> files.rows(query);
    }

    private static TableQuery query(Map<String, ConfigNode> fields) {
        Function<String, String> text =
                key -> fields.containsKey(key) ? fields.get(key).text().strip() : "";
        return new TableQuery(text.apply("file"), text.apply("x"), text.apply("y"));
    }

    private static Supplier<TableRows> inline(ConfigNode node, Map<String, ConfigNode> fields, ParameterScope scope) {
        if (!(fields.get("x") instanceof ConfigNode.Items x && fields.get("y") instanceof ConfigNode.Items y)) {
            throw node.error("give a table as " + EXAMPLE);
        }
        if (x.values().size() != y.values().size()) {
            throw node.error("x has " + x.values().size() + " values and y has "
                    + y.values().size() + "; give as many of each" + EquationReader.commaHint(y));
        }
        List<TableRows.Row> rows = IntStream.range(0, x.values().size())
                .mapToObj(i -> new TableRows.Row(
                        scope.number(x.values().get(i)), scope.number(y.values().get(i)), i + 1))
                .toList();
        return () -> TableRows.of(rows, TableRows.Origin.INLINE);
    }
}
