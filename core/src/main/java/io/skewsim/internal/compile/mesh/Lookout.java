package io.skewsim.internal.compile.mesh;

import io.skewsim.WallKind;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** What a march knows of the next singular point on its way, and of the patch or tip that takes over from the formulas there. */
final class Lookout {
    private final Equation equation;
    private final Side side;
    private final Budget budget;
    private final Singularities singularities;

    private final boolean takesTips;
    private int scans;
    private Optional<Tip> tip;
    private OptionalDouble point = OptionalDouble.empty();
    private final List<Patch> patches = new ArrayList<>();

    /** The wall's tip is known from the first, since the start may lie in it. */
    Lookout(Equation equation, Side side, Budget budget, boolean takesTips) {
        this.takesTips = takesTips;
        this.equation = equation;
        this.side = side;
        this.budget = budget;
        singularities = new Singularities(equation);
        tip = Germ.atWall(equation, budget, side)
                .filter(germ -> takesTips && allows(equation.wall(side).kind(), germ.dimension()))
                .or(this::atTheEdgeOfTheStart)
                .flatMap(germ -> Tip.of(germ, Double.POSITIVE_INFINITY));
    }

    /** The edge of still water stands for a wall, so the start may touch it too. */
    private Optional<Germ> atTheEdgeOfTheStart() {
        double edge = side.of(equation.start());
        int layer = equation.layerAt(side.opposite().beside(edge));
        return new StillWater(equation, side).beginsAt(edge)
                ? Germ.beside(equation, budget, layer, edge, side).filter(this::needsNoWall)
                : Optional.empty();
    }

    private boolean needsNoWall(Germ germ) {
        boolean reflects = new StillWater(equation, side).shutsAt(germ.point());
        return takesTips && allows(reflects ? WallKind.REFLECTING : WallKind.OPEN, germ.dimension());
    }

    /** An end of dimension 2 or more is never reached, and one of 0 or less is never left. */
    static boolean allows(WallKind kind, double dimension) {
        return switch (kind) {
            case OPEN, REACTIVE -> dimension >= 2;
            case REFLECTING -> dimension > 0;
            case ABSORBING -> true;
        };
    }

    Optional<Tip> tip() {
        return tip;
    }

    OptionalDouble point() {
        return point;
    }

    /** The nearest x outside the tip. */
    double outsideTip(double x) {
        return tip.filter(found -> found.span().contains(x)).map(Tip::edge).orElse(x);
    }

    /** Sets out from x, at the start, an interface or a singular point. False if the formulas allow no way on. */
    boolean leaves(int layer, double x) {
        point = OptionalDouble.empty();
        patches.clear();
        if (!singularities.isAt(layer, x, side)) {
            return true;
        }
        MultipleZero.requireNoneNear(equation, budget, layer, x);
        Germ.beside(equation, budget, layer, x, side.opposite())
                .flatMap(germ -> Patch.of(germ, germ.room()))
                .ifPresent(patches::add);
        return !patches.isEmpty();
    }

    /** True if it has found a point to prepare for. An end that is never reached needs no wall, unless the start goes beyond it. */
    boolean scans(int layer, double x, double to) {
        if (Integer.bitCount(++scans) == 1) { // cells fail ever more often near such a zero
            MultipleZero.requireNoneNear(equation, budget, layer, x);
        }
        if (point.isPresent()
                || patchOn(Interval.point(x + side.sign() * Math.ulp(x))).isPresent()) {
            return false;
        }
        point = singularities.first(layer, x, to);
        if (point.isEmpty()
                || tip.filter(known -> known.end() == point.getAsDouble()).isPresent()) {
            return false;
        }
        double found = point.getAsDouble();
        double distance = Math.abs(found - x);
        Optional<Germ> germ = Germ.beside(equation, budget, layer, found, side);
        germ.flatMap(near -> Patch.of(near, distance)).ifPresent(patches::add);
        double toStart = side.sign() * (found - side.of(equation.start()));
        tip = germ.filter(this::needsNoWall)
                .flatMap(near -> Tip.of(near, Math.min(distance, toStart) / 2))
                .or(this::tip);
        return true;
    }

    /** The nearest edge of a patch or the tip beyond x, if it comes before a limit. */
    double limit(double x, double limit) {
        return Stream.concat(patches.stream().map(Patch::span), tip.stream().map(Tip::span))
                .flatMapToDouble(span -> DoubleStream.of(span.lower(), span.upper()))
                .filter(edge -> side.sign() * (edge - x) > 0)
                .reduce(limit, (a, b) -> side.sign() * (a - b) < 0 ? a : b);
    }

    Optional<Coefficients> patchOn(Interval span) {
        return patches.stream()
                .filter(patch -> patch.span().contains(span.middle()))
                .map(Patch::standIn)
                .findFirst();
    }
}
