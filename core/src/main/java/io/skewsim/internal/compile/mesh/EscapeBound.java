package io.skewsim.internal.compile.mesh;

import java.util.Arrays;

/**
 * Chernoff's bound on the probability of getting from y₀ to y by the horizon: P ≤ e^(νT) ψ(y₀)/ψ(y), where 𝒢ψ = νψ for
 * the generator 𝒢 and ψ′(y₀) = 0, at the best ν of a geometric grid. ψ is carried outward over stretches of constant
 * drift, so with each cell's mean drift the result is an estimate. See "The working range" in
 * docs/methods/compiling.md.
 */
public final class EscapeBound {
    /** νT runs from 1 to 2³⁹; the best is about the square of the distance in standard deviations. */
    private static final int RATES = 40;

    /** Replaces a 1 + β that has rounded to 0. Being larger, it only lowers ψ, so the bound still holds. */
    private static final double LEAST_ODDS = 0x1p-53;

    private final double horizon;
    /** For each ν, log(ψ(y)/ψ(y₀)) at the point reached; {@code logSlope} is its slope ψ′/ψ. */
    private final double[] logPsi = new double[RATES];

    private final double[] logSlope = new double[RATES];

    public EscapeBound(double horizon) {
        this.horizon = horizon;
    }

    private static double rateTimesHorizon(int index) {
        return Math.scalb(1.0, index);
    }

    /**
     * Moves outward by a length. With a constant drift b, ψ is a sum of exp(r·y) over the two roots of r²/2 + br = ν +
     * killing.
     */
    public void advance(double length, double outwardDrift, double killing) {
        for (int i = 0; i < RATES; i++) {
            double twiceRate = 2 * rateTimesHorizon(i) / horizon + 2 * killing;
            double root = StrictMath.hypot(outwardDrift, Math.sqrt(twiceRate));
            double larger = root + Math.abs(outwardDrift);
            double rising = outwardDrift > 0 ? twiceRate / larger : larger;
            double falling = twiceRate / rising;
            double decay = StrictMath.exp(-2 * root * length);
            double complement = -StrictMath.expm1(-2 * root * length);
            double growth = (logSlope[i] + falling) / (2 * root) * complement + decay;
            logPsi[i] += rising * length + StrictMath.log(growth);
            logSlope[i] = (logSlope[i] / (2 * root) * (rising + falling * decay) + twiceRate / (2 * root) * complement)
                    / growth;
        }
    }

    /** Crosses a junction, where (1 + β)ψ′ beyond it equals (1 − β)ψ′ before it, with β signed outward. */
    public void cross(double outwardSkewness) {
        Arrays.setAll(logSlope, i -> logSlope[i] * (1 - outwardSkewness) / Math.max(LEAST_ODDS, 1 + outwardSkewness));
    }

    public double probability() {
        double exponent = 0;
        for (int i = 0; i < RATES; i++) {
            double candidate = rateTimesHorizon(i) - logPsi[i];
            exponent = candidate < exponent ? candidate : exponent;
        }
        return StrictMath.exp(exponent);
    }
}
