package io.skewsim.internal.solver.stepping;

import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.formula.Derivatives;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.solver.element.Element;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The elements of one stage, as they follow walls that move (an arbitrary Lagrangian-Eulerian mesh). A band of them
 * stretches evenly between such a wall and the nearest junction or kink, or the other wall. The rest stand still.
 */
final class MovingElements {
    /** Within a stage, elements may stretch or shrink by this factor. */
    private static final double MOST_STRETCH = 2;

    /** A wall's position is looked at this many times in a stage. */
    private static final int PROBES = 8;

    /** Where the start touches a moving wall, the element at that wall is cut this often, each time to a third. */
    private static final int CUTS = 7;

    private static final int RATIO_OF_CUTS = 3;

    /** Elements that move together: where they lie at first, and the walls that their ends follow. */
    private record Band(Interval span, Set<Side> following) {}

    /** The elements at the stage's first time. */
    final List<Element> elements;

    /** The velocity, as a formula of time, of each moving wall that the elements reach. */
    final Map<Side, Formula> speeds = new EnumMap<>(Side.class);

    private final Equation equation;
    private final Interval times;
    private final Interval covered;
    private final List<Band> bands = new ArrayList<>();
    private boolean startsOnAWall;

    MovingElements(Equation equation, Mesh mesh, List<Element> elements, Interval times) {
        this.equation = equation;
        this.elements = new ArrayList<>(elements);
        this.times = times;
        covered = elements.get(0).span().hull(elements.get(elements.size() - 1).span());
        for (Side side : Side.BOTH) {
            if (equation.wall(side).moves()
                    && side.of(covered) == mesh.equation().wall(side).at()) {
                speeds.put(
                        side,
                        Derivatives.of(equation.wall(side).track()).slope().toFormula());
                Interval layer = mesh.layers()
                        .get(side.pick(0, mesh.layers().size() - 1))
                        .span()
                        .map(covered::clamp);
                Interval span = upToAKink(mesh, side, layer);
                boolean isShared = bands.removeIf(band -> band.span.overlap(span) > 0);
                bands.add(isShared ? new Band(layer, Set.copyOf(Side.BOTH)) : new Band(span, Set.of(side)));
                if (times.lower() == 0 && mesh.equation().start().contains(side.of(covered))) {
                    startsOnAWall = true;
                    gradeToward(side);
                }
            }
        }
    }

    /**
     * The span of the band beside a wall, which ends at the nearest kink of the formulas: an element that moved over a
     * kink would lose its order. A kink near the wall is passed over, since its band would stretch too far and few
     * paths are there.
     */
    private Interval upToAKink(Mesh mesh, Side side, Interval layer) {
        double wall = side.of(layer);
        double travel = spans(new Band(layer, Set.of(side)))
                .mapToDouble(span -> Math.abs(side.of(span) - wall))
                .reduce(0, Math::max);
        Set<Double> edges =
                elements.stream().map(element -> element.span().lower()).collect(Collectors.toSet());
        List<Cell> cells = mesh.cells();
        return IntStream.range(1, cells.size())
                .filter(i -> !cells.get(i).sharesFormulasWith(cells.get(i - 1)))
                .mapToDouble(i -> cells.get(i).span().lower())
                .filter(x -> layer.contains(x) && edges.contains(x) && Math.abs(x - wall) > (1 + MOST_STRETCH) * travel)
                .mapToObj(x -> Interval.between(x, wall))
                .min(Comparator.comparingDouble(Interval::width))
                .orElse(layer);
    }

    private void gradeToward(Side side) {
        for (int cut = 0; cut < CUTS; cut++) {
            int at = side.pick(0, elements.size() - 1);
            Element whole = elements.remove(at);
            elements.addAll(
                    at,
                    whole.splitAt(
                            side.of(whole.span()) - side.sign() * whole.span().width() / RATIO_OF_CUTS));
        }
    }

    /** Whether this is the first stage, and the start touches a wall that moves. */
    boolean startsOnAWall() {
        return startsOnAWall;
    }

    private Interval spanAt(Band band, double time) {
        ToDoubleFunction<Side> end =
                side -> band.following.contains(side) ? equation.wall(side).at(time) : side.of(band.span);
        return new Interval(end.applyAsDouble(Side.LOWER), end.applyAsDouble(Side.UPPER));
    }

    private Stream<Interval> spans(Band band) {
        return IntStream.rangeClosed(1, PROBES).mapToObj(i -> spanAt(band, times.lower() + times.width() * i / PROBES));
    }

    boolean stretchesModerately() {
        Interval allowed = new Interval(1 / MOST_STRETCH, MOST_STRETCH);
        return bands.stream()
                .allMatch(band -> spans(band).allMatch(span -> allowed.contains(span.width() / band.span.width())));
    }

    /** The span that the elements cover at any time of the stage. */
    Interval swept() {
        return bands.stream().flatMap(this::spans).reduce(covered, Interval::hull);
    }

    List<Element> at(double time) {
        List<Element> moved = new ArrayList<>(elements);
        for (Band band : bands) {
            Interval span = spanAt(band, time);
            DoubleUnaryOperator place = x -> x == band.span.upper()
                    ? span.upper()
                    : span.lower() + (x - band.span.lower()) / band.span.width() * span.width();
            for (int e = 0; e < elements.size(); e++) {
                Element element = elements.get(e);
                if (element.span().width() > 0 && band.span.encloses(element.span())) {
                    moved.set(e, element.on(element.span().map(place)));
                }
            }
        }
        return moved;
    }

    /** The elements' velocity by x, where they are at {@code time}. The walls' speeds are read at {@code speedTime}. */
    DoubleUnaryOperator velocity(double time, double speedTime) {
        DoubleUnaryOperator velocity = x -> 0;
        for (Band band : bands) {
            Interval span = spanAt(band, time);
            double below =
                    band.following.contains(Side.LOWER) ? speeds.get(Side.LOWER).at(speedTime) : 0;
            double above =
                    band.following.contains(Side.UPPER) ? speeds.get(Side.UPPER).at(speedTime) : 0;
            DoubleUnaryOperator elsewhere = velocity;
            velocity = x -> span.contains(x)
                    ? below + (above - below) * (x - span.lower()) / span.width()
                    : elsewhere.applyAsDouble(x);
        }
        return velocity;
    }
}
