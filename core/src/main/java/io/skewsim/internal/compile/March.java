package io.skewsim.internal.compile;

import static io.skewsim.internal.numeric.Numbers.show;

import io.skewsim.InvalidInputException;
import io.skewsim.WallKind;
import io.skewsim.internal.compile.Mesh.End;
import io.skewsim.internal.compile.Mesh.EndKind;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.Equation.Wall;
import io.skewsim.internal.numeric.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Lays cells from the start in one direction, until a wall or until going further has become negligibly likely. */
final class March {
    /** Where double precision ends before the bound gets to its target, this much is accepted. */
    private static final double LAST_RESORT_ESCAPE = 1e-12;

    private static final double HUGE = 1e145;

    private final Equation equation;
    private final int direction;
    private final Wall wall;
    private final Budget budget;
    private final Kinks kinks;
    private final EscapeBound escape;
    private final List<Cell> cells = new ArrayList<>();
    private double x;
    private int layer;
    private double travelled;
    private double trialWidth = Double.NaN;

    March(Equation equation, int direction, Budget budget) {
        this.equation = equation;
        this.direction = direction;
        this.budget = budget;
        wall = direction > 0 ? equation.upper() : equation.lower();
        kinks = new Kinks(equation, budget);
        escape = new EscapeBound(equation.horizon());
        x = equation.start().lower();
        // From a start on an interface, both marches first cross it.
        layer = (int) equation.interfaces().stream()
                .filter(boundary -> direction > 0 ? boundary.at() < x : boundary.at() <= x)
                .count();
    }

    List<Cell> cells() {
        return cells;
    }

    End run(double negligible) {
        while (true) {
            if (x == wall.at() && wall.kind() != WallKind.OPEN) {
                return new End(wall.absorbs() ? EndKind.ABSORBING : EndKind.REFLECTING, -1, 0);
            }
            if (escape.probability() <= negligible) {
                return new End(EndKind.OUT_OF_REACH, -1, escape.probability());
            }
            if (x == wall.at()) {
                return stuck(false);
            }
            if (x == boundary()) {
                int crossed = direction > 0 ? layer : layer - 1;
                if (equation.interfaces().get(crossed).skewness() == -direction && !withinStart()) {
                    return new End(EndKind.REFLECTING, crossed, 0);
                }
                layer += direction;
                trialWidth = Double.NaN;
            }
            Optional<Cell> next = nextCell();
            if (next.isEmpty()) {
                return stuck(false);
            }
            add(next.get());
            if (Math.abs(x) > HUGE || next.get().driftRange().magnitude() * Math.sqrt(equation.horizon()) > HUGE) {
                return stuck(Math.abs(x) > 1e-50);
            }
        }
    }

    private double boundary() {
        return equation.leftOf(direction > 0 ? layer + 1 : layer);
    }

    private boolean withinStart() {
        return direction > 0 && x < equation.start().upper();
    }

    private double longestStep() {
        return Math.max(Math.sqrt(equation.horizon()) / 2, travelled / 4);
    }

    private Optional<Cell> nextCell() {
        double resolution = Math.max(256 * Math.ulp(x), 1e-280);
        if (Double.isNaN(trialWidth)) {
            double inside = x + direction * resolution;
            double sigma =
                    Coefficients.around(equation, layer, inside).at(inside, 1).sigma();
            trialWidth = Math.max(resolution, sigma * longestStep());
        }
        double limit = withinStart() ? Math.min(boundary(), equation.start().upper()) : boundary();
        while (trialWidth >= resolution && Double.isFinite(trialWidth)) {
            // Looking a quarter further leaves no sliver before a boundary or a kink.
            boolean reachesLimit = 1.25 * trialWidth >= Math.abs(limit - x);
            double lookAhead = reachesLimit ? limit : x + direction * 1.25 * trialWidth;
            double end = kinks.first(layer, x, lookAhead).orElse(reachesLimit ? limit : x + direction * trialWidth);
            Interval span = Interval.between(x, end);
            Coefficients coefficients = Coefficients.around(equation, layer, span.middle());
            budget.evaluate(coefficients, x);
            Optional<Cell> cell =
                    Cell.fit(coefficients, span, equation.horizon()).filter(this::isShortEnough);
            if (cell.isPresent()) {
                trialWidth *= span.width() > trialWidth / 2 ? 1.25 : 1;
                return cell;
            }
            trialWidth = Math.min(trialWidth, span.width()) / 2;
        }
        return Optional.empty();
    }

    /** The mean drift must stand for the whole cell, and the range must not overshoot what the bound needs. */
    private boolean isShortEnough(Cell cell) {
        Interval drift = cell.driftRange();
        double length = cell.length();
        return length <= 2 * longestStep()
                && drift.width() <= Math.max(1 / length, drift.abs().lower() / 4)
                && (withinStart() || direction * drift.middle() * length >= -32);
    }

    private void add(Cell cell) {
        budget.addCell(x);
        if (!withinStart()) {
            Cell last = cells.isEmpty() ? cell : cells.get(cells.size() - 1);
            if (!last.coefficients().equals(cell.coefficients())) {
                Skew skew = direction > 0 ? Skew.between(equation, last, cell) : Skew.between(equation, cell, last);
                escape.cross(direction * skew.inY());
            }
            escape.advance(cell.length(), direction * cell.meanDrift());
        }
        cells.add(cell);
        travelled += cell.length();
        x = direction > 0 ? cell.span().upper() : cell.span().lower();
    }

    private End stuck(boolean runsAway) {
        if (escape.probability() <= LAST_RESORT_ESCAPE) {
            return new End(EndKind.OUT_OF_REACH, -1, escape.probability());
        }
        String spread = equation.convention().key();
        double point = Math.abs(x) < 1e-100 ? 0 : x;
        if (runsAway) {
            throw refusal(
                    "drift",
                    "the process can explode, or outgrow double precision, toward "
                            + show(direction * Double.POSITIVE_INFINITY)
                            + " before the horizon; add an absorbing wall, weaken"
                            + " the drift or shorten the horizon");
        }
        if (wall.kind() == WallKind.OPEN && Math.abs(point - wall.at()) <= 1e-9 * Math.abs(point)) {
            throw refusal(
                    direction > 0 ? "upper" : "lower",
                    "the process can reach the open end at " + show(wall.at())
                            + ", or come nearer than double precision resolves; strengthen the drift away from it (for CIR, 2*k*mean"
                            + " must exceed sigma^2 by 5%), or put a reflecting or absorbing wall just inside it");
        }
        boolean spreadAtFault = !spreadIsSmoothAhead();
        throw refusal(
                spreadAtFault ? spread : "drift",
                "the process can reach a singularity at x = " + show(point)
                        + ", where " + (spreadAtFault ? spread + " is not positive, " : "the drift is ")
                        + "not finite or not smooth; correct the formula, or put a wall before that point");
    }

    private boolean spreadIsSmoothAhead() {
        Interval ahead = Interval.between(x, x + direction * Math.max(1e-9 * Math.abs(x), 1e-100));
        var sigma = Coefficients.around(equation, layer, x).expand(ahead, 1, 0).sigma();
        return sigma.term(0).lower() > 0
                && sigma.term(0).isFinite()
                && sigma.term(1).isFinite();
    }

    private InvalidInputException refusal(String key, String causeAndCure) {
        return new InvalidInputException(equation.placeOf(key) + ": " + causeAndCure);
    }
}
