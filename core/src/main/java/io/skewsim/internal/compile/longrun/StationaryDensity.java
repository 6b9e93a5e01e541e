package io.skewsim.internal.compile.longrun;

import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.formula.Branches;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.algebra.TaylorSeries;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.Medium;
import io.skewsim.internal.numeric.Interval;
import java.util.function.Function;

/**
 * Encloses the stationary density p of one layer, straight from the formulas and across their switches. No flux flows, so
 * log p = G + ∫f dx and a constant, where
 *
 * <ul>
 *   <li>with sigma, G = −log σ² and f = 2·drift/σ²;
 *   <li>with a, G = 0 and f = 2·drift/a;
 *   <li>with a diffusivity, G = log(porosity·retardation) − potential and f = drift/diffusivity.
 * </ul>
 *
 * G needs no integral, so its jumps are counted, and its errors do not add up.
 */
record StationaryDensity(Equation equation, int layer) {
    /** A porosity below this is leaving the doubles, and has not met a zero of its own. */
    private static final double UNDERFLOWING = 1e-280;

    /** Enclosures of G (the level) and f (the slope) on a span. */
    record Enclosure(Interval level, Interval slope) {
        /**
         * Whether both bound the density from above, on the way toward the side of this sign. They may overflow
         * downward.
         */
        boolean isBoundedToward(int sign) {
            return level.upper() < Double.POSITIVE_INFINITY && slope.times(sign).upper() < Double.POSITIVE_INFINITY;
        }
    }

    /**
     * Encloses G and f. Both are undefined unless the spread keeps away from 0, and G is unless the porosity and
     * retardation do.
     */
    Enclosure on(Interval span) {
        return by(formula -> enclose(formula, span));
    }

    /**
     * Encloses G and f on a span of a few doubles, by the branches at its two ends. The plain enclosure of an ifelse
     * would include 0.
     */
    Enclosure acrossAJump(Interval span) {
        TaylorSeries x = TaylorSeries.variable(span, 0, 0);
        return by(formula -> formula.series(x, formula.branchesAt(span.lower()))
                .term(0)
                .hull(formula.series(x, formula.branchesAt(span.upper())).term(0)));
    }

    private Enclosure by(Function<Formula, Interval> range) {
        Interval spread = range.apply(equation.spread().get(layer));
        Interval variance = (isIto() ? spread.abs() : spread).map(equation.convention()::variance);
        Interval slope = range.apply(drift()).times(2).over(variance);
        if (!(variance.lower() > 0)) {
            return new Enclosure(Interval.UNDEFINED, Interval.UNDEFINED);
        }
        if (equation.medium().isEmpty()) {
            return new Enclosure(isIto() ? variance.map(StrictMath::log).times(-1) : Interval.ZERO, slope);
        }
        Medium medium = equation.medium().get();
        Interval retardation = range.apply(medium.retardation().get(layer));
        Interval capacity = range.apply(medium.porosity().get(layer)).times(retardation);
        Interval logCapacity = capacity.lower() > 0 || (capacity.lower() == 0 && capacity.upper() < UNDERFLOWING)
                ? capacity.map(StrictMath::log)
                : Interval.UNDEFINED;
        // The equation's spread is the diffusivity over the retardation.
        return new Enclosure(logCapacity.minus(range.apply(medium.potential().get(layer))), slope.over(retardation));
    }

    /** G at x, as the limit from within a cell. */
    double level(double x, Cell cell) {
        return isIto()
                ? -2 * StrictMath.log(cell.at(x).sigma())
                : equation.logCapacity(layer, x, cell.span().middle());
    }

    /** (log p)′, by a central difference over a step. */
    double logSlope(double x, double step) {
        double rise = on(Interval.point(x + step)).level.upper()
                - on(Interval.point(x - step)).level.upper();
        return rise / (2 * step) + on(Interval.point(x)).slope.upper();
    }

    /** The number of instructions in the formulas, which is the cost of one enclosure. */
    int size() {
        return drift().size()
                + equation.given().values().stream()
                        .mapToInt(layers -> layers.get(layer).size())
                        .sum();
    }

    /**
     * The drift in f. With sigma it is the Itô drift. Otherwise it is the drift as given, since G accounts for the
     * medium.
     */
    private Formula drift() {
        return (isIto() ? equation.drift() : equation.given().get("drift")).get(layer);
    }

    private boolean isIto() {
        return equation.convention() == Equation.Convention.SIGMA;
    }

    /** The plain enclosure, narrowed by the mean value theorem where no switch turns. That helps where terms cancel. */
    private static Interval enclose(Formula formula, Interval span) {
        Interval plain = formula.range(span);
        if (plain.width() == 0 || span.width() == 0) {
            return plain;
        }
        Branches held = formula.branchesAt(span.middle());
        if (formula.hasSwitches() && !formula.keepsBranches(span, held)) {
            return plain;
        }
        Interval byMeanValue = Interval.point(formula.at(span.middle()))
                .widened(formula.series(TaylorSeries.variable(span, span.width() / 2, 1), held)
                        .term(1)
                        .magnitude());
        return byMeanValue.isFinite() ? byMeanValue.map(plain::clamp) : plain;
    }
}
