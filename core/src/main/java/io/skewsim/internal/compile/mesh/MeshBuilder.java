package io.skewsim.internal.compile.mesh;

import io.skewsim.InvalidInputException;
import io.skewsim.WallKind;
import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.compile.cell.CompileBudget;
import io.skewsim.internal.compile.cell.LayerFormulas;
import io.skewsim.internal.compile.singular.LocalExpansion;
import io.skewsim.internal.compile.singular.MeshRefusal;
import io.skewsim.internal.compile.singular.SingularTip;
import io.skewsim.internal.compile.singular.SingularityScanner;
import io.skewsim.internal.compile.singular.WellMixedEnd;
import io.skewsim.internal.compile.singular.ZeroDiffusionSpan;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/** Lays cells from the start toward one side, until a wall or until going further has become negligibly likely. */
final class MeshBuilder {
    /** The least width of a cell in x, at which series of tenth order still stay clear of underflow. */
    private static final double FINEST = 1e-280;

    /** Where no further cell can be laid, this probability of leaving the range is accepted in place of the target. */
    private static final double LAST_RESORT_ESCAPE = 1e-12;

    /** Before an end that is never reached, a path may be turned back with this chance, which bounds the change of law. */
    private static final double SELDOM_REFLECTED = Exactness.TOLERANCE / 10;

    /** Cells that crowd toward such an end stop within this many of their least widths. */
    private static final int SLIVER = 1000;

    /** The square of anything larger nears overflow. */
    private static final double HUGE = 1e145;

    /** A cell's ten nodes need this many doubles between its ends. */
    private static final int LEAST_ULPS = 256;

    /** Each cell that fits lets the next try this much wider. */
    private static final double GROWTH = 1.25;

    /**
     * Against the drift, one cell may lower B by at most this. Such a cell alone takes the escape bound from 1 to its
     * target.
     */
    private static final double STEEPEST_FALL = 32;

    /** A cell that does not fit starts a search for a singular point within this many of its widths. */
    private static final int FORESIGHT = 64;

    /**
     * A rough end is refused if its estimate of the moves, for one visit or on average for a draw, passes these limits.
     * The true counts are some tens of times the estimates.
     */
    private static final double MOST_MOVES_OF_A_VISIT = 1e5;

    private static final double MOST_MOVES_OF_A_DRAW = 1e3;

    /**
     * A reactive wall acts as an absorbing one that lies 1/uptake further out. It is taken as absorbing if that
     * distance is under this share of the room beside it.
     */
    private static final double INSTANT = Exactness.TOLERANCE / 10;

    /**
     * Makes the junction that ends the range. It needs σ from the outermost cell, which is the other side's if this
     * side has none.
     */
    private interface EndJunction {
        Junction beside(Cell cell);
    }

    private final Equation equation;
    private final Side side;
    private final Equation.Wall wall;
    private final CompileBudget budget;
    private final double firstTime;
    private final SignChecks signs;
    private final ZeroDiffusionSpan zeroDiffusion;
    private final KinkFinder kinks;
    private final SingularityScanner scanner;
    private final EscapeBound escape;
    private final Optional<ReachableSet> reach;
    private Optional<WellMixedEnd> wellMixed = Optional.empty();
    private final List<Cell> cells = new ArrayList<>();
    private Optional<EndJunction> end = Optional.empty();
    private double x;
    private int layer;
    private double travelled;
    private double trialWidth;

    MeshBuilder(
            Equation equation,
            Side side,
            double firstTime,
            double origin,
            SingularityScanner scanner,
            CompileBudget budget,
            Optional<ReachableSet> reach) {
        this.reach = reach;
        this.firstTime = firstTime;
        signs = new SignChecks(equation);
        zeroDiffusion = new ZeroDiffusionSpan(equation, side);
        this.scanner = scanner;
        this.equation = equation;
        this.side = side;
        this.budget = budget;
        wall = equation.wall(side);
        kinks = new KinkFinder(equation, budget);
        escape = new EscapeBound(equation.horizon());
        x = origin;
        // From a start on an interface, the builders of both sides first cross it.
        layer = (int) equation.interfaces().stream()
                .filter(boundary -> side == Side.UPPER ? boundary.at() < x : boundary.at() <= x)
                .count();
    }

    /**
     * Tells the builder that the true start goes on to a well-mixed end, although the equation's start has been
     * narrowed.
     */
    MeshBuilder toward(Optional<WellMixedEnd> zero) {
        wellMixed = zero;
        return this;
    }

    List<Cell> cells() {
        return cells;
    }

    /** The estimated probability that a path gets as far as x by the horizon. */
    private double reachProbability() {
        return reach.map(given -> cells.isEmpty() ? 1 : given.chance().applyAsDouble(x))
                .or(() -> wellMixed.map(zero -> zero.chance(x)))
                .orElseGet(escape::probability);
    }

    /**
     * Whether a path may be at a point beyond a barrier: it can start there, or have passed while the barrier was open.
     */
    private boolean mayBeAt(double beyond, double negligible) {
        return withinStart()
                || wellMixed.isPresent()
                || reach.filter(given -> given.chance().applyAsDouble(beyond) > negligible)
                        .isPresent();
    }

    /**
     * Lays the cells of this side. It returns nothing if it comes to their end. If it meets a multiple zero first, it
     * returns the equation for which the whole mesh must be laid anew.
     */
    Optional<Equation> run(double negligible) {
        while (end.isEmpty() && scanner.expanded().isEmpty()) { // each round adds a cell, which the budget counts
            end = endHere(negligible).or(this::addNextCell);
        }
        return scanner.expanded();
    }

    /** The junction that ends a finished run, given the mesh's outermost cell on this side. */
    Junction endBeside(Cell cell) {
        return end.orElseThrow().beside(cell);
    }

    /** The end of the range, if it lies at x. */
    private Optional<EndJunction> endHere(double negligible) {
        Optional<SingularTip> tip = scanner.tip().filter(ahead -> ahead.edge() == x);
        if (tip.isPresent()) {
            return tip.map(this::singular);
        }
        if (x == wall.at() && wall.kind() != WallKind.OPEN) {
            return Optional.of(this::wallBeside);
        }
        if (reachProbability() <= negligible) {
            return Optional.of(outOfReach());
        }
        if (x == wall.at()) {
            return Optional.of(endOrRefuse(why -> why.at(x)));
        }
        if (zeroDiffusion.beginsAt(x)) {
            return Optional.of(atZeroDiffusion(negligible));
        }
        if (x == boundary()) {
            Equation.Interface next = equation.interfaces().get(side == Side.UPPER ? layer : layer - 1);
            if ((next.skewness() == -side.sign() || next.permeability() == 0) && !mayBeAt(side.beside(x), negligible)) {
                return Optional.of(this::shutBeside);
            }
        }
        return Optional.empty();
    }

    /** Crosses any interface at x and adds one cell. It returns the end of the range if no cell can follow. */
    private Optional<EndJunction> addNextCell() {
        boolean setsOut = cells.isEmpty() || x == boundary() || scanner.point().equals(OptionalDouble.of(x + 0.0));
        if (x == boundary()) {
            layer += side.sign();
        }
        if (setsOut) {
            if (!scanner.canLeave(layer, x)) {
                return scanner.expanded().isPresent()
                        ? Optional.empty()
                        : Optional.of(endOrRefuse(why -> why.beyond(cells.isEmpty())));
            }
            trialWidth = firstWidth();
        }
        Optional<Cell> next = nextCell();
        if (next.isEmpty()) {
            return scanner.expanded().isPresent() ? Optional.empty() : Optional.of(whereNoCellFits());
        }
        add(next.get());
        return Math.abs(x) > HUGE || next.get().driftRange().magnitude() * Math.sqrt(equation.horizon()) > HUGE
                ? Optional.of(endOrRefuse(why -> why.runaway(scanner.point())))
                : Optional.empty();
    }

    private EndJunction whereNoCellFits() {
        Interval narrowest = Interval.between(x, x + side.sign() * resolution());
        return shortOfAnEnd()
                .orElseGet(() -> endOrRefuse(
                        why -> why.refusal(scanner.point(), fit(narrowest).isPresent())));
    }

    /**
     * A reflecting end where no path can go on, though the model has no wall. An interface there keeps its local time.
     */
    private Junction shutBeside(Cell cell) {
        List<Junction.LocalTimeScale> localTimeScales = x == boundary()
                ? List.of(new Junction.LocalTimeScale(
                        layer + side.index() - 1, cell.at(x).sigma()))
                : List.of();
        return new Junction.Reflecting(Interval.point(x), side, localTimeScales);
    }

    private EndJunction atZeroDiffusion(double negligible) {
        Side back = side.opposite();
        boolean isShutIn =
                cells.isEmpty() && (x == equation.wall(back).at() || new ZeroDiffusionSpan(equation, back).beginsAt(x));
        if (withinStart() || wellMixed.isPresent() || isShutIn) {
            throw zeroDiffusion.holdsTheStart(x);
        }
        if (!zeroDiffusion.reflectsAt(x)) {
            return endOrRefuse(why -> zeroDiffusion.refusal(x, false));
        }
        return mayBeAt(x + side.sign() * 2 * resolution(), negligible)
                ? endOrRefuse(why -> zeroDiffusion.changesInTime(x))
                : this::shutBeside;
    }

    private Junction wallBeside(Cell cell) {
        if (!wall.reacts()) {
            Interval here = Interval.point(x);
            return wall.absorbs() ? new Junction.Absorbing(here, side) : new Junction.Reflecting(here, side, List.of());
        }
        Junction.ElasticWall elastic = Junction.ElasticWall.of(
                x, side, List.of(), wall.rate(), cell.at(x).sigma());
        double steepness =
                cell.driftRange().magnitude() + Math.sqrt(cell.killingRange().magnitude());
        double room = Math.min(Math.min(Math.sqrt(firstTime), cell.length()), 1 / steepness);
        return new Junction.Reactive(elastic, INSTANT * elastic.uptake() * room > 1);
    }

    /** The x at which the model's current layer ends, on this side. */
    private double boundary() {
        return equation.leftOf(side == Side.UPPER ? layer + 1 : layer);
    }

    private boolean withinStart() {
        return side == Side.UPPER && x < equation.start().upper();
    }

    /** The length in y that a cell may aim at. It grows with the distance covered, so a long range takes few cells. */
    private double longestStep() {
        return Math.max(Math.sqrt(equation.horizon()) / 2, travelled / 4);
    }

    private double resolution() {
        return Math.max(LEAST_ULPS * Math.ulp(x), FINEST);
    }

    private double firstWidth() {
        double inside = x + side.sign() * resolution();
        double sigma = scanner.patchOn(Interval.point(inside))
                .orElseGet(() -> LayerFormulas.around(equation, layer, inside))
                .at(inside, 1)
                .sigma();
        return Math.max(resolution(), sigma * longestStep());
    }

    /** Halves the trial width until a cell fits; empty if none does, or if the scanner has met a multiple zero. */
    private Optional<Cell> nextCell() {
        double furthest = withinStart() ? Math.min(boundary(), equation.start().upper()) : boundary();
        boolean scanned = false;
        while (trialWidth >= resolution()
                && Double.isFinite(trialWidth)
                && scanner.expanded().isEmpty()) {
            double limit = scanner.limit(x, furthest);
            // Looking a little further leaves no sliver before a boundary or a kink.
            boolean reachesLimit = GROWTH * trialWidth >= Math.abs(limit - x);
            double lookAhead = reachesLimit ? limit : x + side.sign() * GROWTH * trialWidth;
            double edge = kinks.first(layer, x, lookAhead).orElse(reachesLimit ? limit : x + side.sign() * trialWidth);
            Interval span = Interval.between(x, edge);
            Optional<Cell> cell = fit(span).filter(this::isShortEnough);
            if (cell.isPresent()) {
                trialWidth *= span.width() > trialWidth / 2 ? GROWTH : 1;
                return cell;
            }
            double sight = FORESIGHT * span.width();
            if (scanned
                    || !scanner.scans(
                            layer, x, sight < Math.abs(boundary() - x) ? x + side.sign() * sight : boundary())) {
                trialWidth = Math.min(trialWidth, span.width()) / 2;
            }
            scanned = true;
        }
        return Optional.empty();
    }

    private Optional<Cell> fit(Interval span) {
        LayerFormulas formulas = LayerFormulas.around(equation, layer, span.middle());
        budget.evaluate(formulas, x, 1);
        return Cell.fit(formulas, scanner.patchOn(span).orElse(formulas), span, equation.horizon(), reachProbability());
    }

    /**
     * The escape bound uses a cell's mean drift, so b must vary little on it. Nor may the range far overshoot what the
     * bound needs.
     */
    private boolean isShortEnough(Cell cell) {
        Interval drift = cell.driftRange();
        double length = cell.length();
        return length <= 2 * longestStep()
                && drift.width() <= Math.max(1 / length, drift.abs().lower() / 4)
                && (withinStart() || reach.isPresent() || side.sign() * drift.middle() * length >= -STEEPEST_FALL);
    }

    private void add(Cell cell) {
        budget.addCell(x);
        signs.require(cell);
        if (!withinStart() && reach.isEmpty()) {
            Cell last = cells.isEmpty() ? cell : cells.get(cells.size() - 1);
            if (!last.sharesFormulasWith(cell)) {
                CellBoundary between = CellBoundary.between(equation, side.pick(cell, last), side.pick(last, cell));
                escape.cross(side.sign() * between.skewnessInY());
            }
            escape.advance(
                    cell.length(),
                    side.sign() * cell.meanDrift(),
                    Math.max(0, cell.killingRange().lower()));
        }
        cells.add(cell);
        travelled += cell.length();
        x = side.of(cell.span());
    }

    private EndJunction singular(SingularTip tip) {
        signs.require(tip, layer);
        signs.requireBeyond(layer, tip.end(), side);
        boolean absorbs = wall.absorbs() && wall.at() == tip.end() && tip.isReached();
        double moves = absorbs ? 1 : tip.movesOfAVisit(equation.horizon());
        if (wellMixed.isPresent()
                || moves > MOST_MOVES_OF_A_VISIT
                || moves * reachProbability() > MOST_MOVES_OF_A_DRAW) {
            return endOrRefuse(why -> why.at(tip.end()));
        }
        return cell -> new Junction.Singular(tip, absorbs);
    }

    /**
     * A reflecting wall where the doubles run out just before an end that is never reached, as at a double zero of a
     * diffusivity away from 0. It changes only the paths that get so far, so it is taken if hardly any do.
     */
    private Optional<EndJunction> shortOfAnEnd() {
        if (reachProbability() <= LAST_RESORT_ESCAPE || reachProbability() > SELDOM_REFLECTED) {
            return Optional.empty();
        }
        return scanner.point().stream()
                .filter(point -> Math.abs(point - x) <= SLIVER * resolution())
                .mapToObj(point -> LocalExpansion.beside(equation, budget, layer, point, side))
                .flatMap(Optional::stream)
                .filter(expansion -> expansion.type() == LocalExpansion.SingularityType.STEEPER
                        && !expansion.isReached()
                        && !expansion.killsWithoutBound())
                .<EndJunction>map(expansion ->
                        cell -> new Junction.Reflecting(Interval.between(x, expansion.point()), side, List.of()))
                .findFirst();
    }

    private EndJunction outOfReach() {
        return cell -> new Junction.OutOfReach(Interval.point(x), reachProbability());
    }

    /** Where no cell can follow, the range ends if hardly a path gets so far. Otherwise the model is refused. */
    private EndJunction endOrRefuse(Function<MeshRefusal, InvalidInputException> refusal) {
        if (reachProbability() <= LAST_RESORT_ESCAPE) {
            return outOfReach();
        }
        signs.requireBeyond(layer, x, side);
        throw refusal.apply(new MeshRefusal(equation, budget, side, layer, x));
    }
}
