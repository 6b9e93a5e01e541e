package io.skewsim.internal.compile.singular;

import io.skewsim.WallKind;
import io.skewsim.internal.compile.cell.CompileBudget;
import io.skewsim.internal.compile.cell.LayerFormulas;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Looks ahead of the cells on one side for the next singular point, and prepares the patch or tip that takes over from
 * the formulas there. It is used by one builder, which asks it whenever a cell fails to fit.
 */
public final class SingularityScanner {
    private final Equation equation;
    private final Side side;
    private final CompileBudget budget;
    private final SingularPoints singularPoints;

    private final boolean takesTips;
    private int scans;
    private Optional<SingularTip> tip;
    private Optional<Equation> expanded = Optional.empty();
    private OptionalDouble point = OptionalDouble.empty();
    private final List<PolynomialPatch> patches = new ArrayList<>();

    /** The tip at a wall is made at once, since the start may lie in it. */
    public SingularityScanner(Equation equation, Side side, CompileBudget budget, boolean takesTips) {
        this.takesTips = takesTips;
        this.equation = equation;
        this.side = side;
        this.budget = budget;
        singularPoints = new SingularPoints(equation);
        tip = LocalExpansion.atWall(equation, budget, side)
                .filter(expansion -> takesTips && allows(equation.wall(side).kind(), expansion.dimension()))
                .or(this::atTheEdgeOfTheStart)
                .flatMap(expansion -> SingularTip.of(expansion, Double.POSITIVE_INFINITY));
    }

    /** The edge of a span of zero diffusion acts as a wall, so the start may touch it too. */
    private Optional<LocalExpansion> atTheEdgeOfTheStart() {
        double edge = side.of(equation.start());
        int layer = equation.layerAt(side.opposite().beside(edge));
        return new ZeroDiffusionSpan(equation, side).beginsAt(edge)
                ? LocalExpansion.beside(equation, budget, layer, edge, side).filter(this::needsNoWall)
                : Optional.empty();
    }

    private boolean needsNoWall(LocalExpansion expansion) {
        boolean reflects = new ZeroDiffusionSpan(equation, side).shutsAt(expansion.point());
        return takesTips && allows(reflects ? WallKind.REFLECTING : WallKind.OPEN, expansion.dimension());
    }

    /**
     * Whether a kind of wall can stand at an end of a dimension. An end with δ ≥ 2 is never reached, and one with δ ≤ 0
     * is never left.
     */
    static boolean allows(WallKind kind, double dimension) {
        return switch (kind) {
            case OPEN, REACTIVE -> dimension >= 2;
            case REFLECTING -> dimension > 0;
            case ABSORBING -> true;
        };
    }

    public Optional<SingularTip> tip() {
        return tip;
    }

    /** The next singular point, once a scan has found it. */
    public OptionalDouble point() {
        return point;
    }

    /** Present once a {@link MultipleZero} has been met. The mesh must then be laid anew, for this equation. */
    public Optional<Equation> expanded() {
        return expanded;
    }

    private boolean findsMultipleZero(int layer, double x) {
        expanded = MultipleZero.expandedNear(equation, budget, layer, x);
        return expanded.isPresent();
    }

    /** The nearest x outside the tip. */
    public double outsideTip(double x) {
        return tip.filter(found -> found.span().contains(x))
                .map(SingularTip::edge)
                .orElse(x);
    }

    /**
     * Prepares to lay cells from x, which is the start, an interface or a singular point. False if the formulas allow
     * no cell beyond it, or if they have just been {@link #expanded}.
     */
    public boolean canLeave(int layer, double x) {
        point = OptionalDouble.empty();
        patches.clear();
        if (!singularPoints.isAt(layer, x, side)) {
            return true;
        }
        if (findsMultipleZero(layer, x)) {
            return false;
        }
        LocalExpansion.beside(equation, budget, layer, x, side.opposite())
                .flatMap(expansion -> PolynomialPatch.of(expansion, expansion.room()))
                .ifPresent(patches::add);
        return !patches.isEmpty();
    }

    /**
     * Searches from x up to {@code to}, and returns whether it has found something that changes the next cell. An end
     * that is never reached gets its tip without a wall in the model, unless the start goes beyond it.
     */
    public boolean scans(int layer, double x, double to) {
        // Cells fail ever more often near a multiple zero.
        // So it is enough to look for one on scans 1, 2, 4, 8 and so on.
        if (Integer.bitCount(++scans) == 1 && findsMultipleZero(layer, x)) {
            return true;
        }
        if (point.isPresent()
                || patchOn(Interval.point(x + side.sign() * Math.ulp(x))).isPresent()) {
            return false;
        }
        point = singularPoints.first(layer, x, to);
        if (point.isEmpty()
                || tip.filter(known -> known.end() == point.getAsDouble()).isPresent()) {
            return false;
        }
        double found = point.getAsDouble();
        double distance = Math.abs(found - x);
        Optional<LocalExpansion> expansion = LocalExpansion.beside(equation, budget, layer, found, side);
        expansion.flatMap(near -> PolynomialPatch.of(near, distance)).ifPresent(patches::add);
        double toStart = side.sign() * (found - side.of(equation.start()));
        tip = expansion
                .filter(this::needsNoWall)
                .flatMap(near -> SingularTip.of(near, Math.min(distance, toStart) / 2))
                .or(this::tip);
        return true;
    }

    /** The nearest edge of a patch or the tip beyond x, if it comes before a limit. */
    public double limit(double x, double limit) {
        return Stream.concat(
                        patches.stream().map(PolynomialPatch::span),
                        tip.stream().map(SingularTip::span))
                .flatMapToDouble(span -> DoubleStream.of(span.lower(), span.upper()))
                .filter(edge -> side.sign() * (edge - x) > 0)
                .reduce(limit, (a, b) -> side.sign() * (a - b) < 0 ? a : b);
    }

    /** The polynomials that replace the formulas on a span, if it lies in a patch. */
    public Optional<LayerFormulas> patchOn(Interval span) {
        return patches.stream()
                .filter(patch -> patch.span().contains(span.middle()))
                .map(PolynomialPatch::polynomials)
                .findFirst();
    }
}
