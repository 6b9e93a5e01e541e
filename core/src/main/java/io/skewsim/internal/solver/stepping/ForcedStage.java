package io.skewsim.internal.solver.stepping;

import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.compile.forcing.Forcing;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.formula.Derivatives;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Polynomials;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.solver.element.Element;
import io.skewsim.internal.solver.element.FluxForm;
import io.skewsim.internal.solver.element.GalerkinSystem;
import io.skewsim.internal.solver.element.LiveMeasure;
import io.skewsim.internal.solver.element.NodeCondition;
import io.skewsim.internal.solver.element.PiecewiseDensity;
import io.skewsim.internal.solver.measure.CumulativeTotals;
import io.skewsim.internal.solver.measure.EndedMeasure;
import io.skewsim.internal.solver.measure.KilledMeasure;
import io.skewsim.internal.solver.measure.MovingWallMeasure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A stage in which the formulas vary, and are read at each time. Between a wall that moves and the nearest junction or kink, or the other
 * wall, the elements stretch evenly with it.
 */
public final class ForcedStage implements Stage {
    /** A step costs about this many in which nothing varies. */
    private static final int STEP_WORK = 15;

    /** Elements may stretch or shrink by this factor. */
    private static final double MOST_STRETCH = 2;

    private static final int PROBES = 8;

    /** A start that touches a moving wall flows into it as 1/√t. The first step and the element there are then cut this often. */
    private static final int CUTS_IN_TIME = 16;

    private static final int CUTS_IN_SPACE = 7;
    private static final int RATIO_OF_CUTS = 3;

    /** Elements that move together: where they lie at first, and the walls that their ends follow. */
    private record Band(Interval span, Set<Side> following) {}

    private final Equation equation;
    private final Forcing forcing;
    private final Equation frozen;
    private final List<Element> elements;
    private final Interval times;
    private final double unresolvedTime;
    private boolean startsOnAWall;
    private final List<Band> bands = new ArrayList<>();
    private final Map<Side, Formula> speeds = new EnumMap<>(Side.class);

    /** The mesh is that of the equation at one time of the stage, with its walls where they are at first. */
    public ForcedStage(
            Equation equation,
            Forcing forcing,
            Mesh mesh,
            List<Element> elements,
            Interval times,
            double unresolvedTime) {
        this.equation = equation;
        this.forcing = forcing;
        this.elements = new ArrayList<>(elements);
        this.times = times;
        this.unresolvedTime = unresolvedTime;
        frozen = mesh.equation();
        Interval covered =
                elements.get(0).span().hull(elements.get(elements.size() - 1).span());
        for (Side side : Side.BOTH) {
            if (equation.wall(side).moves()
                    && side.of(covered) == frozen.wall(side).at()) {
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
                if (times.lower() == 0 && frozen.start().contains(side.of(covered))) {
                    startsOnAWall = true;
                    gradeToward(side);
                }
            }
        }
    }

    /** An element that moved over a kink of the formulas would lose its order. That matters least near the wall, where few paths are. */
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
        for (int cut = 0; cut < CUTS_IN_SPACE; cut++) {
            int at = side.pick(0, elements.size() - 1);
            Element whole = elements.remove(at);
            double edge = side.of(whole.span()) - side.sign() * whole.span().width() / RATIO_OF_CUTS;
            elements.addAll(
                    at,
                    List.of(
                            new Element(
                                    new Interval(whole.span().lower(), edge),
                                    whole.layer(),
                                    whole.below(),
                                    NodeCondition.PLAIN),
                            new Element(
                                    new Interval(edge, whole.span().upper()),
                                    whole.layer(),
                                    NodeCondition.PLAIN,
                                    whole.above())));
        }
    }

    private double[] edgesOfSteps(int steps) {
        double step = times.width() / steps;
        return Stream.of(
                        DoubleStream.of(times.lower()),
                        IntStream.range(startsOnAWall ? -CUTS_IN_TIME : 0, 0)
                                .mapToDouble(cut -> step * Math.pow(RATIO_OF_CUTS, cut)),
                        IntStream.range(1, steps).mapToDouble(i -> times.lower() + step * i),
                        DoubleStream.of(times.upper()))
                .flatMapToDouble(edges -> edges)
                .distinct()
                .toArray();
    }

    private Interval spanAt(Band band, double time) {
        ToDoubleFunction<Side> end =
                side -> band.following.contains(side) ? equation.wall(side).at(time) : side.of(band.span);
        return new Interval(end.applyAsDouble(Side.LOWER), end.applyAsDouble(Side.UPPER));
    }

    private Stream<Interval> spans(Band band) {
        return IntStream.rangeClosed(1, PROBES).mapToObj(i -> spanAt(band, times.lower() + times.width() * i / PROBES));
    }

    /** If not, it must be shorter. */
    public boolean stretchesModerately() {
        Interval allowed = new Interval(1 / MOST_STRETCH, MOST_STRETCH);
        return bands.stream()
                .allMatch(band -> spans(band).allMatch(span -> allowed.contains(span.width() / band.span.width())));
    }

    private GalerkinSystem systemAt(double given, int order) {
        // The last time of a stage may be that of a jump, and takes the values before it.
        double time = Math.min(
                given,
                Math.max(times.middle(), times.upper() - equation.timeline().rounding(times.upper())));
        Equation now = forcing.coefficientsAt(time);
        List<Element> moved = new ArrayList<>(elements);
        DoubleUnaryOperator velocity = x -> 0;
        for (Band band : bands) {
            Interval span = spanAt(band, given);
            DoubleUnaryOperator place = x -> x == band.span.upper()
                    ? span.upper()
                    : span.lower() + (x - band.span.lower()) / band.span.width() * span.width();
            for (int e = 0; e < elements.size(); e++) {
                Element element = elements.get(e);
                if (element.span().width() > 0 && band.span.encloses(element.span())) {
                    moved.set(e, element.on(element.span().map(place)));
                }
            }
            double below =
                    band.following.contains(Side.LOWER) ? speeds.get(Side.LOWER).at(time) : 0;
            double above =
                    band.following.contains(Side.UPPER) ? speeds.get(Side.UPPER).at(time) : 0;
            DoubleUnaryOperator elsewhere = velocity;
            velocity = x -> span.contains(x)
                    ? below + (above - below) * (x - span.lower()) / span.width()
                    : elsewhere.applyAsDouble(x);
        }
        Element widest = Collections.max(
                elements, Comparator.comparingDouble(element -> element.span().width()));
        double factor = now.variance(widest.layer(), widest.span().middle())
                / frozen.variance(widest.layer(), widest.span().middle());
        return new GalerkinSystem(new FluxForm(frozen, now, factor, velocity), moved, order);
    }

    @Override
    public EndState solve(LiveMeasure start, CumulativeTotals earlier, int order, int steps) {
        GalerkinSystem first = new GalerkinSystem(new FluxForm(frozen), elements, order);
        RadauStepper stepper = new RadauStepper(first.load(start));
        CumulativeTotals totals = new CumulativeTotals(earlier);
        Interval widest = bands.stream()
                .flatMap(this::spans)
                .reduce(
                        elements.get(0)
                                .span()
                                .hull(elements.get(elements.size() - 1).span()),
                        Interval::hull);
        DeathDensity deaths = new DeathDensity(first, widest);
        Map<Side, MovingWallMeasure> absorbed = new EnumMap<>(Side.class);
        // The track as typed may be 0/0 at an end of the stage; that of the forcing has the limit there.
        speeds.forEach((side, speed) -> absorbed.put(side, new MovingWallMeasure(forcing.track(side), speed)));
        double[] edges = edgesOfSteps(steps);
        for (int i = 1; i < edges.length; i++) {
            Interval step = new Interval(edges[i - 1], edges[i]);
            stepper.step(step, time -> systemAt(time, order));
            for (int point = 0; point < stepper.systems.length; point++) {
                double duration = RadauStepper.weight(point) * step.width();
                stepper.systems[point].addToTotals(
                        Arrays.stream(stepper.values[point])
                                .map(u -> duration * u)
                                .toArray(),
                        totals);
                if (equation.kills()) {
                    deaths.add(stepper.systems[point], stepper.values[point], duration);
                }
            }
            for (int node : first.absorbingNodes()) {
                double[] mass = stepper.absorbedAt(node);
                totals.ended[Fate.absorbed(first.wallAt(node)).index()] += Polynomials.value(mass, 1);
                Optional.ofNullable(absorbed.get(first.wallAt(node))).ifPresent(measure -> measure.add(step, mass));
            }
        }
        List<EndedMeasure> places = new ArrayList<>(absorbed.values());
        if (equation.kills()) {
            PiecewiseDensity dead = deaths.sum();
            totals.ended[Fate.KILLED.index()] += dead.mass();
            places.add(dead);
        }
        totals.killed = new KilledMeasure(totals.killed, places);
        int last = stepper.systems.length - 1;
        return new EndState(stepper.systems[last].density(stepper.values[last], false), totals);
    }

    @Override
    public double end() {
        return times.upper();
    }

    @Override
    public double work(int steps) {
        return (double) STEP_WORK * elements.size() * steps;
    }

    @Override
    public double unresolvedTime() {
        return unresolvedTime;
    }
}
