package io.skewsim.internal.solver.measure;

import io.skewsim.internal.formula.Breakpoints;
import io.skewsim.internal.formula.Expression;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.numeric.Bisection;
import io.skewsim.internal.numeric.EvenIndices;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Polynomials;
import io.skewsim.internal.numeric.Quadrature;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The paths that a moving wall has absorbed in one stage. Each lies where the wall then was, so with A(t) the mass
 * absorbed by time t and w(t) the wall's track, the integral of f is ∫f(w(t)) dA(t).
 */
public final class MovingWallMeasure implements EndedMeasure {
    /** A step is cut into this many parts, and where the wall turns, so that it moves one way in each. */
    private static final int PARTS = 4;

    private static final int PROBES = 5;

    /**
     * A span of time in which the wall moves one way. It lies within a step, on which the absorbed mass and its rate
     * are polynomials of a local time in [−1, 1].
     */
    private record Part(
            Interval times,
            Interval places,
            boolean rises,
            Interval step,
            DoubleUnaryOperator absorbed,
            DoubleUnaryOperator rate) {
        double massBy(double time) {
            return absorbed.applyAsDouble(local(time)) - absorbed.applyAsDouble(local(times.lower()));
        }

        double local(double time) {
            return 2 * (time - step.lower()) / step.width() - 1;
        }
    }

    private final Formula track;
    private final Formula speed;
    private final List<Part> parts = new ArrayList<>();
    private Interval swept;
    private double mass;

    public MovingWallMeasure(Formula track, Formula speed) {
        this.track = track;
        this.speed = speed;
    }

    /** Adds a step, with the mass absorbed during it as the coefficients of a polynomial on [−1, 1]. */
    public void add(Interval step, double[] absorbed) {
        double[] rate = Polynomials.derivative(absorbed, 2 / step.width());
        mass += Polynomials.value(absorbed, 1) - Polynomials.value(absorbed, -1);
        for (int i = 0; i < PARTS; i++) {
            Interval times = new Interval(i, i + 1).times(step.width() / PARTS).plus(step.lower());
            Interval inside = times.inside();
            boolean rises = speed.at(inside.lower()) > 0;
            double turn = inside.width() > 0 && rises != (speed.at(inside.upper()) > 0)
                    ? Bisection.turn(inside.lower(), inside.upper(), time -> rises == (speed.at(time) > 0))
                            .upper()
                    : times.upper();
            for (Interval part : List.of(new Interval(times.lower(), turn), new Interval(turn, times.upper()))) {
                if (part.width() > 0) {
                    Interval places = part.map(track::at);
                    parts.add(new Part(
                            part,
                            places,
                            track.at(part.upper()) > track.at(part.lower()),
                            step,
                            u -> Polynomials.value(absorbed, u),
                            u -> Polynomials.value(rate, u)));
                    swept = swept == null ? places : swept.hull(places);
                }
            }
        }
    }

    @Override
    public double massBelow(double x) {
        if (swept == null || x <= swept.lower() || x > swept.upper()) {
            return swept == null || x <= swept.lower() ? 0 : mass;
        }
        double sum = 0;
        for (Part part : parts) {
            if (x > part.places.upper()) {
                sum += part.massBy(part.times.upper());
            } else if (x > part.places.lower()) {
                double early = part.massBy(Bisection.turn(
                                part.times.lower(), part.times.upper(), time -> part.rises == (track.at(time) < x))
                        .upper());
                sum += part.rises ? early : part.massBy(part.times.upper()) - early;
            }
        }
        return sum;
    }

    @Override
    public double integral(DoubleUnaryOperator f) {
        Optional<Formula> inTime = f instanceof FormulaIntegrand integrand
                ? Optional.of(Expression.of(track).then(integrand.formula()).toFormula())
                : Optional.empty();
        double sum = 0;
        for (Part part : parts) {
            for (Interval times : inTime.map(formula -> Breakpoints.smoothParts(formula, part.times))
                    .orElse(List.of(part.times))) {
                sum += Quadrature.gauss(
                        time -> f.applyAsDouble(track.at(time)) * part.rate.applyAsDouble(part.local(time)), times);
            }
        }
        return sum;
    }

    @Override
    public DoubleStream probes() {
        return Stream.concat(Stream.of(0), EvenIndices.of(parts.size(), PROBES).stream())
                .mapToDouble(i -> parts.get(i).places.middle());
    }
}
