package io.skewsim.internal.compile.time;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.cell.CompileBudget;
import io.skewsim.internal.compile.cell.LayerFormulas;
import io.skewsim.internal.compile.forcing.Forcing;
import io.skewsim.internal.compile.forcing.FrozenEquation;
import io.skewsim.internal.compile.forcing.UnitForcing;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.compile.mesh.ReachableSet;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.Medium;
import io.skewsim.internal.model.ModelAdvice;
import io.skewsim.internal.numeric.Distinct;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compiles a model that changes in time into epochs, each with a mesh that holds wherever a path can get by its end. */
public final class EpochCompiler {
    /**
     * With more distinct equations than this, a single forcing whose functions of time have the jumps is tried first.
     */
    private static final int FEW_EQUATIONS = 32;

    /** With more than this, planning the moves of each costs more than it saves, so each is treated as a forcing. */
    private static final int MANY_EQUATIONS = 200;

    /** The limit on the cells of all meshes, which keeps the compiled tables within the limit on memory. */
    private static final int MOST_CELLS = 300_000;

    /** As much of the line as leaves a cubic finite. */
    private static final Interval WHOLE_LINE = new Interval(-1e100, 1e100);

    private final Equation equation;
    private final List<EpochEquation> equations = new ArrayList<>();
    private final double firstTime;
    private final double negligible;

    private final ReachProbability reach;

    /** How many meshes are needed, how many have been laid, and the cells of those. */
    private final long meshes;

    private int laid;
    private int cells;

    private EpochCompiler(
            Equation equation,
            List<TimeBreakpoints.Span> spans,
            boolean allForced,
            double firstTime,
            double negligible) {
        this.equation = equation;
        this.firstTime = firstTime;
        this.negligible = negligible;
        for (TimeBreakpoints.Span between : spans) {
            Optional<Forcing> forcing = allForced || between.equation().variesInTime()
                    ? Optional.of(new Forcing(between.equation(), between.span(), firstTime))
                    : Optional.empty();
            if (!allForced && forcing.filter(Forcing::isSteady).isPresent()) {
                equations.add(new EpochEquation(between.span(), forcing.get().reference(), Optional.empty()));
            } else {
                equations.add(new EpochEquation(
                        forcing.map(Forcing::span).orElse(between.span()), between.equation(), forcing));
            }
            if (forcing.filter(Forcing::wallsMeet).isPresent()) {
                break;
            }
        }
        meshes = equations.stream().filter(epoch -> epoch.forcing().isPresent()).count()
                + distinct(equations.stream()
                        .filter(epoch -> epoch.forcing().isEmpty())
                        .map(EpochEquation::equation));
        Side.BOTH.stream().filter(side -> equation.wall(side).moves()).forEach(this::requireNoJump);
        reach = new ReachProbability(equation.start(), equations, negligible);
    }

    /**
     * The horizon must be finite, and the start a finite span. The last epoch ends at the horizon, or where two walls
     * meet.
     */
    public static List<Epoch> of(Equation equation, double firstTime, double negligible) {
        List<TimeBreakpoints.Span> spans = TimeBreakpoints.of(equation);
        long distinct = distinct(spans.stream().map(TimeBreakpoints.Span::equation));
        List<Supplier<EpochCompiler>> shortcuts = new ArrayList<>();
        if (distinct > FEW_EQUATIONS && onlyCurvesJump(equation)) {
            shortcuts.add(() -> new EpochCompiler(
                    equation,
                    List.of(new TimeBreakpoints.Span(new Interval(0, equation.horizon()), equation)),
                    true,
                    firstTime,
                    negligible));
        }
        if (distinct > MANY_EQUATIONS) {
            shortcuts.add(() -> new EpochCompiler(equation, spans, true, firstTime, negligible));
        }
        for (Supplier<EpochCompiler> shortcut : shortcuts) {
            try {
                return shortcut.get().epochs();
            } catch (InvalidInputException e) {
                // The general form below accepts more models, and its refusal is the one to report.
            }
        }
        return new EpochCompiler(equation, spans, false, firstTime, negligible).epochs();
    }

    private static long distinct(Stream<Equation> equations) {
        return equations.filter(Distinct.byIdentity()).count();
    }

    /** Whether all that depends on time could belong to a forcing: no β, permeability, rate or medium does. */
    private static boolean onlyCurvesJump(Equation equation) {
        return equation.interfaces().stream()
                        .allMatch(boundary -> boundary.inTime().isEmpty())
                && Side.BOTH.stream()
                        .map(equation::wall)
                        .allMatch(wall -> wall.moves() || wall.inTime().isEmpty())
                && Medium.KEYS.stream()
                        .flatMap(key -> equation.given().getOrDefault(key, List.of()).stream())
                        .noneMatch(Formula::variesInTime);
    }

    private void requireNoJump(Side side) {
        Interval before = Interval.point(equation.wall(side).at(0));
        for (EpochEquation epoch : equations) {
            Forcing forcing = epoch.forcing().orElseThrow();
            for (int cell = 0; cell < forcing.curves().cellCount(); cell++) {
                Interval after = wallAtAnEnd(forcing, side, cell, Side.LOWER);
                double gap = after.hull(before).width() - after.width() - before.width();
                if (gap
                        > Exactness.TOLERANCE * forcing.spreadAt(before.middle())
                                + Exactness.HARMLESS * after.magnitude()) {
                    throw equation.refusal(
                            side.key(),
                            "the wall jumps from " + show(before.middle()) + " to " + show(after.middle()) + " at "
                                    + equation.timeline().show(forcing.curves().edge(cell))
                                    + ", and a wall can only move continuously. "
                                    + ModelAdvice.changingTheLaw("A steep ramp, as by a linear table of time,"));
                }
                before = wallAtAnEnd(forcing, side, cell, Side.UPPER);
            }
        }
    }

    /**
     * Where a wall may be at one end of a time cell. That end is known only to some doubles, in which an infinite slope
     * can carry the wall far.
     */
    private Interval wallAtAnEnd(Forcing forcing, Side side, int cell, Side end) {
        Interval times = forcing.curves().span(cell);
        if (forcing.curves().isInstant(cell)) {
            return forcing.track(side).range(times);
        }
        double inward = -end.sign() * equation.timeline().rounding(end.of(times));
        Interval places = new Interval(inward, 3 * inward)
                .map(offset -> forcing.track(side).at(times.clamp(end.of(times) + offset)));
        return places.widened(places.width());
    }

    private List<Epoch> epochs() {
        double shortest =
                equations.stream().mapToDouble(epoch -> epoch.span().width()).reduce(firstTime, Math::min);
        IdentityHashMap<Equation, Mesh> shared = new IdentityHashMap<>();
        IdentityHashMap<Equation, Double> lastEnds = new IdentityHashMap<>();
        equations.forEach(epoch -> lastEnds.put(epoch.equation(), epoch.span().upper()));
        List<Epoch> epochs = new ArrayList<>();
        for (EpochEquation epoch : equations) {
            try {
                epochs.add(epoch.forcing()
                        .map(forcing -> forced(forcing, shortest))
                        .orElseGet(() -> new Epoch(
                                epoch.span(),
                                shared.computeIfAbsent(
                                        epoch.equation(), steady -> lay(steady, lastEnds.get(steady), shortest, true)),
                                Optional.empty())));
            } catch (InvalidInputException e) {
                throw equations.size() == 1
                        ? e
                        : new InvalidInputException(e.getMessage() + " (from "
                                + equation.timeline().show(epoch.span().lower()) + " to "
                                + equation.timeline().showReading(epoch.span().upper()) + ")");
            }
        }
        return epochs;
    }

    private Mesh lay(Equation steady, double until, double shortest, boolean takesTips) {
        Mesh mesh = Mesh.of(
                steady,
                shortest / equation.horizon() * steady.horizon(),
                negligible,
                Optional.of(new ReachableSet(reach.chanceBy(until), takesTips)));
        cells += mesh.cells().size();
        laid++;
        // Later meshes are no smaller, so the mean size of the first few tells whether all will fit.
        if ((double) cells / laid * (laid < FEW_EQUATIONS ? laid : meshes) > MOST_CELLS) {
            throw equation.refusal(
                    "horizon",
                    "each jump in time gives other formulas, and together they would pass " + CompileBudget.MEMORY_LIMIT
                            + "; " + ModelAdvice.changingTheLaw("fewer jumps, or values that recur,"));
        }
        return mesh;
    }

    /**
     * A tip cannot be tabulated if the dimension of its singular end changes in time. Such a model is tried again
     * without tips, which succeeds if that end is out of reach.
     */
    private Epoch forced(Forcing forcing, double shortest) {
        Equation frozen = new FrozenEquation(forcing).equation();
        Function<Boolean, Epoch> compile = takesTips -> {
            Mesh mesh = lay(frozen, forcing.span().upper(), shortest, takesTips);
            return new Epoch(forcing.span(), mesh, Optional.of(UnitForcing.of(forcing, mesh)));
        };
        try {
            return compile.apply(true);
        } catch (InvalidInputException withTips) {
            if (isRegularEverywhere(frozen)) {
                throw withTips;
            }
            try {
                return compile.apply(false);
            } catch (InvalidInputException without) {
                throw withTips;
            }
        }
    }

    /** True only if no layer's formulas have a singular point, so that no mesh of the equation can have a tip. */
    private static boolean isRegularEverywhere(Equation frozen) {
        return IntStream.rangeClosed(0, frozen.interfaces().size())
                .allMatch(layer -> !frozen.spread().get(layer).hasSwitches()
                        && !frozen.drift().get(layer).hasSwitches()
                        && LayerFormulas.around(frozen, layer, 0).areRegularOn(WHOLE_LINE));
    }
}
