package io.skewsim.internal.compile.singular;

import io.skewsim.internal.compile.cell.LayerFormulas;
import io.skewsim.internal.formula.Branches;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.algebra.PowerSum;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import java.util.Optional;

/**
 * Polynomials that replace the formulas beside a point where those are bounded but not smooth, or are 0/0. They are the
 * terms of the {@link LocalExpansion} with whole powers, on a span so narrow that the other terms are negligible.
 */
record PolynomialPatch(Interval span, LayerFormulas polynomials) {
    /** The error allowed in b, relative to its own size plus 1/√T. */
    private static final double FIT = Exactness.HARMLESS / 10;

    /** A cell's nodes need this many doubles between its ends. */
    private static final int LEAST_ULPS = 1024;

    /** A slope errs by about the highest power kept times the error in the function. */
    private static final int SLOPE = 12;

    /**
     * Each width that is tried is this many times smaller than the last, or FAST_SHRINK times once below FAR_DOWN of
     * the widest.
     */
    private static final double SHRINK = 4;

    private static final double FAST_SHRINK = 1e4;
    private static final double FAR_DOWN = 1e-20;

    static Optional<PolynomialPatch> of(LocalExpansion leading, double widest) {
        if (leading.type() != LocalExpansion.SingularityType.MILD || leading.killsWithoutBound()) {
            return Optional.empty();
        }
        double rootHorizon = Math.sqrt(leading.equation().horizon());
        double finest = Math.max(LocalExpansion.FINEST, LEAST_ULPS * Math.ulp(leading.point()));
        double width = Math.min(widest, leading.widthOf(rootHorizon));
        for (; width >= finest; width /= width < FAR_DOWN * widest ? FAST_SHRINK : SHRINK) {
            LocalExpansion expansion = leading.resized(width);
            if (expansion.isDefined() && fits(expansion, rootHorizon)) {
                LayerFormulas polynomials = new LayerFormulas(
                        expansion.equation().convention(),
                        expansion.layer(),
                        polynomial(
                                expansion,
                                expansion.drift().times(-expansion.end().sign())),
                        polynomial(expansion, expansion.spread()),
                        polynomial(expansion, expansion.killing()));
                return Optional.of(new PolynomialPatch(expansion.span(), polynomials));
            }
        }
        return Optional.empty();
    }

    /** Whether the terms that are left out change b = drift/σ ± σ′/2, and the killing, by no more than is allowed. */
    private static boolean fits(LocalExpansion expansion, double rootHorizon) {
        double sigma = expansion.sigma().lead().coefficient();
        double inSpread =
                expansion.spread().nonPolynomialSize() / expansion.spread().size();
        double error = expansion.drift().nonPolynomialSize() / sigma + SLOPE * inSpread * sigma / expansion.width();
        return error <= FIT * (expansion.drift().size() / sigma + 1 / rootHorizon)
                && expansion.killing().nonPolynomialSize()
                        <= FIT * (expansion.killing().size() + 1 / (rootHorizon * rootHorizon));
    }

    private static LayerFormulas.HeldFormula polynomial(LocalExpansion expansion, PowerSum sum) {
        return new LayerFormulas.HeldFormula(
                Formula.polynomial(
                        sum.polynomialPart(),
                        expansion.point(),
                        -expansion.end().sign() * expansion.width()),
                Branches.NONE);
    }
}
