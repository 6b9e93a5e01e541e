package io.skewsim.internal.model.file;

import static io.skewsim.internal.numeric.NumberText.exact;

import io.skewsim.Interpolation;
import io.skewsim.internal.formula.Interpolant;
import io.skewsim.internal.formula.PathInput;
import io.skewsim.internal.formula.TableRows;
import io.skewsim.internal.formula.parse.Spelling;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.PathColumns;
import java.util.ArrayList;
import java.util.List;

/** Warns of a model that is valid, but seldom means what its author had in mind. Each warning names the cure. */
public final class MisreadingWarnings {
    private MisreadingWarnings() {}

    public static List<String> of(ModelFile.Request request) {
        Equation equation = request.equation();
        List<String> warnings = new ArrayList<>();
        String time = equation.timeline().variable();
        if (equation.parameters().containsKey(time)) {
            warnings.add(
                    "the parameter " + time + " hides the time, so every " + time + " in the formulas is the number "
                            + exact(equation.parameters().get(time))
                            + ". If any of them means the time, rename the parameter; or add time_variable = s, and write s for the time");
        }
        if (request.settings().times().size() == 1) {
            equation.expectations().forEach((name, formula) -> {
                if (formula.inputs().anyMatch(PathInput.ofColumn(PathColumns.AVERAGE)::equals)) {
                    warnings.add("in the expectation " + Spelling.brief(name)
                            + ", average is the mean over the run's times, and the horizon is the only one, so it is just "
                            + equation.variable()
                            + ". List the times to average over, as in times = \"first:last:count\"");
                }
            });
        }
        equation.tables().stream()
                .filter(table -> table.interpolation() == Interpolation.STEP
                        && table.rows().wereFalling())
                .map(MisreadingWarnings::readUpward)
                .forEach(warnings::add);
        return warnings;
    }

    private static String readUpward(Interpolant table) {
        TableRows rows = table.rows();
        TableRows.Row second = rows.row(rows.size() - 2);
        return "the rows of the table " + table.name()
                + " fall, but with interpolation = step each value holds upward: "
                + exact(second.y()) + " from " + exact(second.x()) + " up to "
                + exact(rows.span().upper())
                + ". If each holds down to the next row, as in a log by the top of each layer, write interpolation = step_down;"
                + " if not, list the rows by rising " + rows.origin().xName();
    }
}
