package io.skewsim.internal.solver;

import io.skewsim.WallKind;
import io.skewsim.internal.compile.Domain;
import io.skewsim.internal.compile.forcing.Forcing;
import io.skewsim.internal.compile.forcing.TimeCurves;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.compile.mesh.ReachableSet;
import io.skewsim.internal.compile.time.Epoch;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.GuideTable;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.solver.element.Element;
import io.skewsim.internal.solver.mesh.ElementMesher;
import io.skewsim.internal.solver.stepping.ForcedStage;
import io.skewsim.internal.solver.stepping.Stage;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Lays out the stages of one resolution. No stage spans the end of an epoch, or of a time cell of a forcing, so the
 * formulas are smooth in time on each and no pulse can be missed.
 */
final class StagePlanner {
    final Equation equation;
    final Domain domain;
    final Resolution resolution;

    private final GuideTable epochs;
    private final IdentityHashMap<Mesh, ElementMesher> meshers = new IdentityHashMap<>();

    StagePlanner(Equation equation, Domain domain, Resolution resolution) {
        this.equation = equation;
        this.domain = domain;
        this.resolution = resolution;
        epochs = new GuideTable(domain.epochs().stream()
                .skip(1)
                .mapToDouble(epoch -> epoch.span().lower())
                .toArray());
    }

    /**
     * A stage that begins with the wanted times and may end sooner, for paths that are then within the support. It is
     * empty if no path can go on, as when two walls have met.
     */
    Optional<Stage> stage(Interval wanted, Interval support, double timeStep) {
        Epoch epoch = domain.epochs().get(epochs.rank(wanted.lower()));
        Interval times = new Interval(
                wanted.lower(), Math.min(wanted.upper(), epoch.span().upper()));
        if (!(times.width() > 0)) {
            return Optional.empty();
        }
        if (epoch.unitForcing().isEmpty()) {
            ElementMesher mesher = meshers.computeIfAbsent(epoch.mesh(), ElementMesher::new);
            Interval window = mesher.window(support, times.width(), resolution.cut());
            return Optional.of(new Stage.Homogeneous(
                    epoch.mesh().equation(), mesher.elements(window, timeStep), times, mesher.unresolvedTime()));
        }
        Forcing forcing = epoch.unitForcing().get().forcing();
        TimeCurves curves = forcing.curves();

        for (double end = Math.min(times.upper(), curves.smoothUntil(times.lower()));
                ;
                end = times.lower() + (end - times.lower()) / 2) {
            Interval trial = new Interval(times.lower(), end);
            Interval window = window(epoch, support, trial);
            if (!(window.width() > 0)) {
                return Optional.empty();
            }
            Mesh mesh = frozen(epoch, trial, window);
            ElementMesher mesher = new ElementMesher(mesh);
            List<Element> elements = mesher.elements(window, timeStep);
            if (!equation.hasMovingWall()
                    && curves.areFlat(trial)
                    && !forcing.noise().isSilent(trial.middle())) {
                return Optional.of(new Stage.Homogeneous(mesh.equation(), elements, trial, mesher.unresolvedTime()));
            }
            ForcedStage stage = new ForcedStage(equation, forcing, mesh, elements, trial, mesher.unresolvedTime());
            if (stage.stretchesModerately()) {
                return Optional.of(stage);
            }
            if (trial.inside().inside().width() <= 0) {
                return Optional.empty();
            }
        }
    }

    /** Where paths can be during the times. The window reaches out to any wall that will move into it. */
    private Interval window(Epoch epoch, Interval support, Interval times) {
        Interval walls = equation.wallsAt(times.lower());
        Interval window = epoch.window(support.map(walls::clamp), times, resolution.cut());
        for (Side side : Side.BOTH) {
            double innermost = side.opposite()
                    .of(epoch.unitForcing().orElseThrow().forcing().sweep(side, times));
            if (equation.wall(side).moves() && side.sign() * (side.of(window) - innermost) >= 0) {
                window = window.hull(Interval.point(side.of(walls)));
            }
        }
        return window.map(walls::clamp);
    }

    /** The mesh of the formulas as they are in the middle of the times, between the walls as they are at first. */
    private Mesh frozen(Epoch epoch, Interval times, Interval window) {
        Forcing forcing = epoch.unitForcing().orElseThrow().forcing();
        // A mesh measures lengths in units of σ, so where σ is 0 the forcing's reference equation stands in.
        Equation middle =
                forcing.noise().isSilent(times.middle()) ? forcing.reference() : forcing.coefficientsAt(times.middle());
        Function<Side, Equation.Wall> wall = side -> equation.wall(side).moves()
                ? Equation.Wall.fixed(equation.wall(side).at(times.lower()), WallKind.ABSORBING)
                : middle.wall(side);
        double horizon = domain.horizon();
        Equation frozen = middle.with(
                        middle.drift(),
                        middle.given().getOrDefault(Equation.KILLING, List.of()),
                        wall.apply(Side.LOWER),
                        wall.apply(Side.UPPER))
                .over(epoch.mesh().equation().start().map(window::clamp), horizon);
        // Toward an open end the cells stop where the epoch's own do.
        Set<Double> open = Side.BOTH.stream()
                .map(epoch.mesh()::end)
                .filter(Junction.OutOfReach.class::isInstance)
                .map(Junction::x)
                .collect(Collectors.toSet());
        ReachableSet reach = new ReachableSet(
                x -> window.contains(x) && !open.contains(x) ? Exactness.HARMLESS : 0,
                !epoch.mesh().singularEnds().isEmpty());
        return Mesh.of(frozen, horizon, resolution.cut(), Optional.of(reach));
    }
}
