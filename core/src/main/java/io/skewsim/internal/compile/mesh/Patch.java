package io.skewsim.internal.compile.mesh;

import io.skewsim.internal.model.formula.Branches;
import io.skewsim.internal.model.formula.Formula;
import io.skewsim.internal.model.formula.PowerSum;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import java.util.Optional;

/**
 * Polynomials that stand in for the formulas beside a point where those are only not smooth, or are 0/0. The span is
 * narrow enough for all other terms to be negligible.
 */
record Patch(Interval span, Coefficients standIn) {
    /** Of b, against its own size or 1/√T. */
    private static final double FIT = Exactness.HARMLESS / 10;

    /** A cell's nodes need this many doubles between its ends. */
    private static final int LEAST_ULPS = 1024;

    /** A slope errs by about the highest power kept times the error in the function. */
    private static final int SLOPE = 12;

    /** Between the widths that are tried, at first and once they are this far down. */
    private static final double STRIDE = 4;

    private static final double LONG_STRIDE = 1e4;
    private static final double FAR_DOWN = 1e-20;

    static Optional<Patch> of(Germ leading, double widest) {
        if (leading.kind() != Germ.Kind.MILD || leading.killsWithoutBound()) {
            return Optional.empty();
        }
        double spread = Math.sqrt(leading.equation().horizon());
        double finest = Math.max(Germ.FINEST, LEAST_ULPS * Math.ulp(leading.point()));
        double width = Math.min(widest, leading.widthOf(spread));
        for (; width >= finest; width /= width < FAR_DOWN * widest ? LONG_STRIDE : STRIDE) {
            Germ germ = leading.resized(width);
            if (germ.isDefined() && fits(germ, spread)) {
                Coefficients standIn = new Coefficients(
                        germ.equation().convention(),
                        germ.layer(),
                        polynomial(germ, germ.drift().times(-germ.end().sign())),
                        polynomial(germ, germ.spread()),
                        polynomial(germ, germ.killing()));
                return Optional.of(new Patch(germ.span(), standIn));
            }
        }
        return Optional.empty();
    }

    /** b = drift/σ ± σ′/2. */
    private static boolean fits(Germ germ, double spread) {
        double sigma = germ.sigma().lead().coefficient();
        double inSpread = rough(germ.spread()) / germ.spread().size();
        double error = rough(germ.drift()) / sigma + SLOPE * inSpread * sigma / germ.width();
        return error <= FIT * (germ.drift().size() / sigma + 1 / spread)
                && rough(germ.killing()) <= FIT * (germ.killing().size() + 1 / (spread * spread));
    }

    private static boolean isWhole(double power) {
        return power == Math.rint(power) && power <= 2 * SLOPE;
    }

    private static Coefficients.Held polynomial(Germ germ, PowerSum sum) {
        return new Coefficients.Held(
                Formula.polynomial(
                        sum.select(Patch::isWhole), germ.point(), -germ.end().sign() * germ.width()),
                Branches.NONE);
    }

    private static double rough(PowerSum sum) {
        return sum.select(power -> !isWhole(power)).size() + sum.restBeside(0);
    }
}
