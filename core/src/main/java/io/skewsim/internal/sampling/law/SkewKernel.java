package io.skewsim.internal.sampling.law;

/**
 * The density of E[exp(−θL); Y_t ∈ dy] for driftless skew Brownian motion Y from x, with L its local time at 0. It has
 * two parts, given here in logs: k₀ for the paths that miss 0, and k₁ for those that touch it. A drift enters them only
 * through θ, so no formula divides by β, and β = 0 is no special case.
 */
public final class SkewKernel {
    private SkewKernel() {}

    /** The N(0, t) density g. */
    public static double logGaussian(double t, double distance) {
        return NormalTail.logDensity(distance / Math.sqrt(t)) - StrictMath.log(t) / 2;
    }

    /** The probability that a Brownian bridge from x to y misses 0. */
    public static double logBridgeMisses(double t, double x, double y) {
        return x * y > 0 ? StrictMath.log(-StrictMath.expm1(-2 * x * y / t)) : Double.NEGATIVE_INFINITY;
    }

    /** k₀ = g(y − x) − g(|x| + |y|) on x's side. */
    public static double logMiss(double t, double x, double y) {
        return logGaussian(t, y - x) + logBridgeMisses(t, x, y);
    }

    /**
     * k₁ = g(s)·γ at s = |x| + |y|, without its factor 1 + β sgn y. Its logarithm is concave in s, by Prékopa's
     * theorem.
     */
    public static double logTouch(double t, double theta, double s) {
        return logGaussian(t, s) + NormalTail.logBracket(s / Math.sqrt(t), theta * Math.sqrt(t));
    }

    /** 1 + β sgn y, with 0 on the upper side. */
    public static double sideWeight(double skewness, double y) {
        return y >= 0 ? 1 + skewness : 1 - skewness;
    }
}
