package io.skewsim.internal.solver.stepping;

import io.skewsim.internal.compile.forcing.Forcing;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Polynomials;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.solver.element.Element;
import io.skewsim.internal.solver.element.FluxForm;
import io.skewsim.internal.solver.element.GalerkinSystem;
import io.skewsim.internal.solver.element.LiveMeasure;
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
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A stage of d(M(t)u)/dt = K(t)u, where the formulas vary in time or a wall moves. The {@link RadauStepper} steps it,
 * with the matrices assembled at each of its points from the formulas and the {@link MovingElements} of that time.
 */
public final class ForcedStage implements Stage {
    /** A step costs about as much as this many of a {@link Stage.Homogeneous} stage. */
    private static final int STEP_WORK = 15;

    /**
     * A start that touches a moving wall flows into it at a rate like 1/√t. The first step is then cut this often, each
     * time to a third.
     */
    private static final int CUTS = 16;

    private static final int RATIO_OF_CUTS = 3;

    private final Equation equation;
    private final Forcing forcing;
    private final Equation frozen;
    private final MovingElements moving;
    private final Interval times;
    private final double unresolvedTime;

    /** The mesh is that of the equation frozen at one time of the stage, with its walls where they are at first. */
    public ForcedStage(
            Equation equation,
            Forcing forcing,
            Mesh mesh,
            List<Element> elements,
            Interval times,
            double unresolvedTime) {
        this.equation = equation;
        this.forcing = forcing;
        this.times = times;
        this.unresolvedTime = unresolvedTime;
        frozen = mesh.equation();
        moving = new MovingElements(equation, mesh, elements, times);
    }

    private double[] edgesOfSteps(int steps) {
        double step = times.width() / steps;
        return Stream.of(
                        DoubleStream.of(times.lower()),
                        IntStream.range(moving.startsOnAWall() ? -CUTS : 0, 0)
                                .mapToDouble(cut -> step * Math.pow(RATIO_OF_CUTS, cut)),
                        IntStream.range(1, steps).mapToDouble(i -> times.lower() + step * i),
                        DoubleStream.of(times.upper()))
                .flatMapToDouble(edges -> edges)
                .distinct()
                .toArray();
    }

    /** Whether the elements keep near enough to their first sizes. If not, the stage must be shorter. */
    public boolean stretchesModerately() {
        return moving.stretchesModerately();
    }

    private GalerkinSystem systemAt(double given, int order) {
        // The last time of a stage may be that of a jump, and takes the values before it.
        double time = Math.min(
                given,
                Math.max(times.middle(), times.upper() - equation.timeline().rounding(times.upper())));
        Equation now = forcing.coefficientsAt(time);
        // σ² varies in time by a factor that is the same at every x, so any one point gives it.
        Element widest = Collections.max(
                moving.elements,
                Comparator.comparingDouble(element -> element.span().width()));
        double factor = now.variance(widest.layer(), widest.span().middle())
                / frozen.variance(widest.layer(), widest.span().middle());
        return new GalerkinSystem(
                new FluxForm(frozen, now, factor, moving.velocity(given, time)), moving.at(given), order);
    }

    @Override
    public EndState solve(LiveMeasure start, CumulativeTotals earlier, int order, int steps) {
        GalerkinSystem first = new GalerkinSystem(new FluxForm(frozen), moving.elements, order);
        RadauStepper stepper = new RadauStepper(first.load(start));
        CumulativeTotals totals = new CumulativeTotals(earlier);
        DeathDensity deaths = new DeathDensity(first, moving.swept());
        Map<Side, MovingWallMeasure> absorbed = new EnumMap<>(Side.class);
        // The track as typed may be 0/0 at an end of the stage; that of the forcing has the limit there.
        moving.speeds.forEach((side, speed) -> absorbed.put(side, new MovingWallMeasure(forcing.track(side), speed)));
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
        return (double) STEP_WORK * moving.elements.size() * steps;
    }

    @Override
    public double unresolvedTime() {
        return unresolvedTime;
    }
}
