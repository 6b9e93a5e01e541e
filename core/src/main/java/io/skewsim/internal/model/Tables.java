package io.skewsim.internal.model;

import io.skewsim.Interpolation;
import io.skewsim.InvalidInputException;
import io.skewsim.internal.model.formula.Interpolant;
import io.skewsim.internal.model.formula.Rows;
import io.skewsim.internal.model.table.Query;
import io.skewsim.internal.model.table.TableFiles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Checks the definition of a table. */
final class Tables {
    static final String KEY = "tables";
    /** Over all tables. */
    static final int MAX_ROWS = 2 * Rows.MAX_ROWS;

    private static final String EXAMPLE = "{ file = \"profile.csv\" } or { x = [0, 6, 12], y = [5, 9, 4] }";

    private static final List<String> FIELDS = List.of("file", "x", "y", "interpolation");

    private Tables() {}

    static void fetch(Node node, TableFiles files) {
        try {
            Map<String, Node> fields = node.fields(FIELDS);
            if (fields.containsKey("file")) {
                files.rows(query(fields));
            }
        } catch (InvalidInputException e) {
            // Reading the model meets it again.
        }
    }

    static Interpolant read(String name, Node node, Scope scope, TableFiles files) {
        if (!(node instanceof Node.Fields)) {
            throw node.error("give a table as " + EXAMPLE);
        }
        Map<String, Node> fields = node.fields(FIELDS);
        Interpolation interpolation = Optional.ofNullable(fields.get("interpolation"))
                .map(given -> given.choice(List.of(Interpolation.values()), Interpolation::toString))
                .orElse(Interpolation.PCHIP);
        Supplier<Rows> rows = fields.containsKey("file") ? inFile(fields, files) : inline(node, fields, scope);
        try {
            return new Interpolant(name, rows.get(), interpolation);
        } catch (InvalidInputException e) {
            throw node.error(e.getMessage());
        }
    }

    private static Supplier<Rows> inFile(Map<String, Node> fields, TableFiles files) {
        Query query = query(fields);
        return () -> files.rows(query);
    }

    private static Query query(Map<String, Node> fields) {
        Function<String, String> text =
                key -> fields.containsKey(key) ? fields.get(key).text().strip() : "";
        return new Query(text.apply("file"), text.apply("x"), text.apply("y"));
    }

    private static Supplier<Rows> inline(Node node, Map<String, Node> fields, Scope scope) {
        if (!(fields.get("x") instanceof Node.Items x && fields.get("y") instanceof Node.Items y)) {
            throw node.error("give a table as " + EXAMPLE);
        }
        if (x.values().size() != y.values().size()) {
            throw node.error("x has " + x.values().size() + " values and y has "
                    + y.values().size() + "; give as many of each" + EquationReader.commaHint(y));
        }
        List<Rows.Row> rows = IntStream.range(0, x.values().size())
                .mapToObj(i -> new Rows.Row(
                        scope.number(x.values().get(i)), scope.number(y.values().get(i)), i + 1))
                .toList();
        return () -> Rows.of(rows, Rows.Origin.INLINE);
    }
}
