package io.skewsim.internal.retrospective;

import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.variate.BridgePassage;
import io.skewsim.internal.variate.Randomness;

/**
 * Where a clock of rate λ − φ(Y) first rings: e^B(y) (λ − φ(y)) times the kernels integrated against e^(−λτ). Each kernel
 * is a mixture, over a distance d, of Brownian first-passage densities, whose transform is e^(−κd) with κ = √(2λ).
 */
final class FirstRingDensity extends KernelDensity {
    private static final long serialVersionUID = 1;

    private final double ringRate;
    private final double kappa;

    /** Needs λ ≥ sup φ and κ + θ > 0. */
    FirstRingDensity(SingleInterface model, double ringRate) {
        super(model);
        this.ringRate = ringRate;
        kappa = Math.sqrt(2 * ringRate);
    }

    @Override
    double logFree(double displacement) {
        return -kappa * Math.abs(displacement) - StrictMath.log(kappa);
    }

    @Override
    double logMissShare(double y) {
        return StrictMath.log(-StrictMath.expm1(-kappa * detour(y)));
    }

    @Override
    double logTouch(double s) {
        return -kappa * s - StrictMath.log(kappa + model.junction().theta());
    }

    @Override
    public double logAt(int part, double y) {
        return super.logAt(part, y) + logRate(model.phi(y));
    }

    @Override
    public Interval logBounds(int part, double from, double to) {
        return super.logBounds(part, from, to).plus(model.bounds(from, to).phi().map(this::logRate));
    }

    private double logRate(double phi) {
        return StrictMath.log(Math.max(0, ringRate - phi));
    }

    /** How much longer the way to y is by the interface. */
    private double detour(double y) {
        return 2 * Math.min(Math.abs(start), Math.abs(y));
    }

    double drawLocalTime(int part, Randomness random) {
        return touches(part) ? random.exponential() / (kappa + model.junction().theta()) : 0;
    }

    /** Inverse Gaussian with mean d/κ and shape d². On a path that misses, d lies between the direct way and the detour. */
    double drawTime(int part, double y, double localTime, Randomness random) {
        double distance = touches(part)
                ? Math.abs(start) + Math.abs(y) + localTime
                : Math.abs(y - start)
                        + (model.hasInterface() ? random.exponentialBelow(kappa * detour(y)) : random.exponential())
                                / kappa;
        double z = random.gaussian();
        return BridgePassage.inverseGaussian(distance, z * z / (2 * kappa), random.uniform()) / kappa;
    }
}
