package io.skewsim.internal.compile.cell;

import io.skewsim.internal.formula.Branches;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.algebra.TaylorSeries;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.Equation.Convention;
import io.skewsim.internal.numeric.Interval;

/**
 * The formulas of one of the model's layers, with each switch (an abs, a comparison, a table) held on one branch, which
 * makes them smooth. The spread is whichever of sigma, a and diffusivity the model gives.
 */
public record LayerFormulas(
        Convention convention, int layer, HeldFormula drift, HeldFormula spread, HeldFormula killing) {
    /** A formula and the branch of each of its switches. */
    public record HeldFormula(Formula formula, Branches branches) {
        static HeldFormula around(Formula formula, double x) {
            return new HeldFormula(formula, formula.branchesAt(x));
        }

        boolean holdsOn(Interval span) {
            return !formula.hasSwitches() || formula.keepsBranches(span, branches);
        }

        TaylorSeries series(Interval span, double unit, int order) {
            return formula.series(TaylorSeries.variable(span, unit, order), branches);
        }
    }

    /**
     * The Taylor series of σ and of the two terms of the drift at unit diffusion. With sigma, b = drift/σ − σ′/2. In
     * divergence form the Itô drift is μ = drift + σσ′, so b = μ/σ − σ′/2 = drift/σ + σ′/2.
     *
     * @param transport drift/σ
     * @param correction ∓σ′/2
     */
    public record DriftSeries(TaylorSeries sigma, TaylorSeries transport, TaylorSeries correction) {
        public TaylorSeries unitDrift() {
            return transport.plus(correction);
        }
    }

    /** σ, the drift b at unit diffusion and the Itô drift μ, at one point. */
    public record Values(double sigma, double unitDrift, double itoDrift) {}

    /** The formulas with the branches that they take at x. */
    public static LayerFormulas around(Equation equation, int layer, double x) {
        return new LayerFormulas(
                equation.convention(),
                layer,
                HeldFormula.around(equation.drift().get(layer), x),
                HeldFormula.around(equation.spread().get(layer), x),
                HeldFormula.around(equation.localKilling(layer), x));
    }

    public boolean hasConstantSpread() {
        return spread.formula.isConstant();
    }

    /** The number of instructions in the formulas, which is the cost of one evaluation. */
    public int size() {
        return drift.formula.size() + spread.formula.size() + killing.formula.size() - 1;
    }

    /** True only if, on all of a span, σ is positive, σ and b are finite, and drift/σ and the killing have a slope. */
    public boolean areRegularOn(Interval span) {
        DriftSeries series = expand(span, 1, 1);
        return series.sigma.term(0).lower() > 0
                && series.sigma.term(0).isFinite()
                && series.unitDrift().term(0).isFinite()
                && !Double.isNaN(series.transport.term(1).magnitude())
                && killsRegularlyOn(span);
    }

    public boolean killsRegularlyOn(Interval span) {
        TaylorSeries rate = killing.series(span, 1, 1);
        return rate.term(0).isFinite() && !Double.isNaN(rate.term(1).magnitude());
    }

    /** True only if no switch leaves its branch anywhere on a span. */
    public boolean holdOn(Interval span) {
        return drift.holdsOn(span) && spread.holdsOn(span) && killing.holdsOn(span);
    }

    /** Encloses the Taylor coefficients on a span up to an order, with x measured in the given unit of length. */
    public DriftSeries expand(Interval span, double unit, int order) {
        TaylorSeries given = spread.series(span, unit, order + 1);
        TaylorSeries sigma = switch (convention) {
            case SIGMA -> given.term(0).upper() < 0 ? given.times(-1) : given;
            case A -> given.sqrt();
            case DIFFUSIVITY -> given.times(2).sqrt();
        };
        return new DriftSeries(
                sigma,
                drift.series(span, unit, order).over(sigma),
                sigma.derivative().times((convention == Convention.SIGMA ? -0.5 : 0.5) / unit));
    }

    /** The values at x. The unit is any length of the order of the cell's, and keeps derivatives from overflowing. */
    public Values at(double x, double unit) {
        DriftSeries series = expand(Interval.point(x), unit, 0);
        double sigma = series.sigma.term(0).lower();
        double transport = series.transport.term(0).lower();
        double correction = series.correction.term(0).lower();
        return new Values(
                sigma,
                transport + correction,
                sigma * (convention == Convention.SIGMA ? transport : transport + 2 * correction));
    }
}
