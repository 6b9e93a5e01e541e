package io.skewsim.internal.compile.forcing;

import io.skewsim.internal.compile.forcing.TimeFunction.Role;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.formula.Derivatives;
import io.skewsim.internal.formula.Expression;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.ModelAdvice;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Polynomials;
import io.skewsim.internal.numeric.Side;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * All that varies in a forcing, as curves in the intrinsic time s: the weights of the drift's varying terms, those of
 * the killing's terms, 1/F, and the speed of each wall in y.
 */
public final class ForcingCurves implements Serializable {
    private static final long serialVersionUID = 1;

    private static final int PARTS_OF_A_RANGE = 4;

    /**
     * The limit on weight × |bⱼ| × width for a term of the drift. That product overstates the potential that paths meet
     * about a hundredfold.
     */
    private static final double LARGEST_AT_A_POLE = 100 * Exactness.LARGEST_POTENTIAL;

    private final TimeCurves curves;
    private final int drifts;
    private final int killings;

    /** By time cell: the least and the greatest slope of each curve, in pairs. */
    private final double[][] slopes;

    /**
     * By {@link Side#index}: a wall's x as a formula of t, and its y as a polynomial on each time cell. Both are null
     * for a wall that stands still.
     */
    private final Formula[] tracks = new Formula[2];

    private final double[][][] walls = new double[2][][];

    private final double[] innermost = new double[2];

    ForcingCurves(Forcing forcing, Mesh mesh, UnitDiffusion diffusion, TermTabulator tabulator) {
        Equation equation = forcing.equation();
        drifts = forcing.varyingDrifts().size();
        killings = forcing.killings().size();
        double horizon = mesh.equation().horizon();
        Expression factor = Expression.of(forcing.noise().floored());
        List<TimeFunction> all = new ArrayList<>();
        for (Forcing.Weighted term : tabulator.terms()) {
            boolean isDrift = all.size() < drifts;
            double scale = 1 / (tabulator.range(all.size()).magnitude() * (isDrift ? Math.sqrt(horizon) : horizon));
            all.add(new TimeFunction(
                    isDrift ? ModelAdvice.keyOfTheDrift(equation) : Equation.KILLING,
                    Expression.of(term.term().time()).over(factor).toFormula(),
                    Math.min(scale, Math.abs(term.extreme())) / 100,
                    Role.QUOTIENT));
        }
        Formula inverseFactor = Expression.of(1).over(factor).toFormula();
        all.add(new TimeFunction(equation.convention().key(), inverseFactor, 0, Role.QUOTIENT));
        Formula[] inRange = new Formula[2];
        for (Side side : Side.BOTH) {
            Expression speed = Expression.of(0);
            if (equation.wall(side).moves() && !isShutOff(forcing, diffusion, side)) {
                tracks[side.index()] = forcing.track(side);
                inRange[side.index()] = inRange(forcing, diffusion, side);
                Derivatives track = Derivatives.of(inRange[side.index()]);
                Formula sigma = forcing.reference()
                        .sigma(equation.layerAt(
                                diffusion.inside(side).region().span().middle()))
                        .toFormula();
                speed = track.slope().over(track.value().then(sigma)).over(factor);
            }
            all.add(new TimeFunction(side.key(), speed.toFormula(), 1 / Math.sqrt(horizon), Role.WALL_SPEED));
        }
        curves = TimeCurveFitter.of(equation, inverseFactor, all, forcing.span(), time -> true);
        if (forcing.hasPole()) {
            requireDigits(forcing, diffusion, tabulator);
        }
        slopes = IntStream.range(0, curves.cellCount())
                .mapToObj(cell -> IntStream.range(0, all.size())
                        .mapToObj(curve -> Polynomials.range(
                                Polynomials.derivative(curves.polynomial(cell, curve), 2 / curves.length(cell)),
                                PARTS_OF_A_RANGE))
                        .flatMapToDouble(bounds -> DoubleStream.of(bounds.lower(), bounds.upper()))
                        .toArray())
                .toArray(double[][]::new);
        for (Side side : Side.BOTH.stream().filter(this::moves).toList()) {
            walls[side.index()] = IntStream.range(0, curves.cellCount())
                    .mapToObj(cell -> {
                        double[] place =
                                Polynomials.integral(curves.polynomial(cell, speed(side)), curves.length(cell) / 2);
                        place[0] += diffusion.inside(side).region().toY(setsOutFrom(cell, side, inRange[side.index()]));
                        return place;
                    })
                    .toArray(double[][]::new);
            innermost[side.index()] =
                    diffusion.inside(side).region().toY(side.opposite().of(forcing.sweep(side, forcing.span())));
        }
    }

    /**
     * Refuses a pole that makes the potential of a term, its weight times ∫bⱼ dy, too large. A move's log weight is a
     * difference of two potentials, and would lose its digits.
     */
    private void requireDigits(Forcing forcing, UnitDiffusion diffusion, TermTabulator tabulator) {
        double width = IntStream.range(0, diffusion.regionCount())
                .mapToDouble(i -> diffusion.region(i).width())
                .reduce(0, Math::max);
        for (int term = 0; term < drifts; term++) {
            if (curves.range(term, curves.span()).magnitude()
                            * tabulator.range(term).magnitude()
                            * width
                    > LARGEST_AT_A_POLE) {
                throw forcing.equation()
                        .refusal(
                                ModelAdvice.keyOfTheDrift(forcing.equation()),
                                "near its pole in time this outweighs the noise by more than double precision can follow; "
                                        + ModelAdvice.changingTheLaw("capping it with min or max"));
            }
        }
    }

    /**
     * Where a wall is as a time cell begins. In an instant it stands as far in as it gets, and so takes every path that
     * it sweeps over.
     */
    private double setsOutFrom(int cell, Side side, Formula track) {
        Interval swept = curves.isInstant(cell) ? track.range(curves.span(cell)) : Interval.UNDEFINED;
        return swept.isFinite() ? side.opposite().of(swept) : track.at(curves.edge(cell));
    }

    /** Whether the working range ends before a wall, at a barrier. Refuses a wall that moves onto that barrier. */
    private static boolean isShutOff(Forcing forcing, UnitDiffusion diffusion, Side side) {
        Junction end = diffusion.end(side);
        if (end instanceof Junction.Absorbing || end instanceof Junction.OutOfReach) {
            return false;
        }
        forcing.requireBeyond(side, end.x());
        return true;
    }

    /**
     * A wall's place, held at the end of the working range while it is beyond that. Refuses one that leaves the outer
     * region on its inner side.
     */
    private static Formula inRange(Forcing forcing, UnitDiffusion diffusion, Side side) {
        Interval region = diffusion.inside(side).region().span();
        Interval sweep = forcing.sweep(side, forcing.span());
        if (diffusion.regionCount() > 1 || diffusion.end(side.opposite()) instanceof Junction.Singular) {
            forcing.requireBeyond(side, side.opposite().of(region));
        }
        Expression track = Expression.of(forcing.track(side));
        for (Side end : Side.BOTH) {
            if (diffusion.end(end) instanceof Junction.OutOfReach
                    && end.sign() * (end.of(sweep) - end.of(region)) > 0) {
                track = track.furthest(end.opposite(), Expression.of(end.of(region)));
            }
        }
        return track.toFormula();
    }

    public TimeCurves curves() {
        return curves;
    }

    /** How many terms of the drift vary; their curves come first. */
    public int drifts() {
        return drifts;
    }

    public int killings() {
        return killings;
    }

    /** The index of the curve of 1/F. */
    public int slowness() {
        return drifts + killings;
    }

    /** The index of the curve of a wall's speed. */
    public int speed(Side side) {
        return slowness() + 1 + side.index();
    }

    /**
     * The least and the greatest slope of each curve on a time cell, in pairs. The caller must not change the array.
     */
    public double[] slopes(int cell) {
        return slopes[cell];
    }

    public boolean moves(Side side) {
        return tracks[side.index()] != null;
    }

    /** The y of a wall that moves, at the point u of a time cell. */
    public double wall(Side side, int cell, double u) {
        return Polynomials.value(walls[side.index()][cell], u);
    }

    /** The innermost y that a moving wall gets to. */
    public double innermost(Side side) {
        return innermost[side.index()];
    }

    /** The x of a wall that moves. */
    public double wallAt(Side side, double time) {
        return tracks[side.index()].at(time) + 0.0;
    }
}
