package io.skewsim.internal.variate;

/**
 * First passages of a Brownian bridge of duration t. It starts at distance {@code near} from one barrier and {@code far}
 * from another on the opposite side, and ends {@code travel} further from the first.
 */
public final class BridgePassage {
    private BridgePassage() {}

    /**
     * Whether u is below the probability of hitting the near barrier first. That is an alternating sum of
     * exp(−(d² − travel²)/2t) over the lengths d of the reflected paths, which grow by 2·far and 2·near in turn.
     */
    public static boolean hitsNearFirst(double near, double far, double travel, double twoOverT, double u) {
        double end = near + travel;
        double beyond = Math.abs(end);
        double exponent = 0.5 * near * (end + beyond) * twoOverT;
        return u < Decay.upper(exponent) && seriesExceeds(near, far, near + beyond, exponent, twoOverT, u);
    }

    private static boolean seriesExceeds(
            double near, double far, double shortest, double firstExponent, double twoOverT, double u) {
        double length = shortest;
        double exponent = firstExponent;
        if (u < Decay.lower(exponent) * (1 - Decay.upper(far * (length + far) * twoOverT))) {
            return true;
        }
        double sum = 0;
        while (true) {
            sum += Math.exp(-exponent);
            if (!(u < sum)) {
                return false;
            }
            exponent += far * (length + far) * twoOverT;
            length += 2 * far;
            sum -= Math.exp(-exponent);
            if (u < sum) {
                return true;
            }
            exponent += near * (length + near) * twoOverT;
            length += 2 * near;
        }
    }

    /**
     * The time of that hit, given that it comes first. Before a first passage the path is a reversed Bessel(3) bridge,
     * which must not have touched the far barrier. Needs t ≤ (near + far)².
     */
    public static double timeOfNearHit(double near, double far, double travel, double t, Randomness random) {
        double inverseWidth = 1 / (near + far);
        while (true) {
            double time = firstPassage(near, Math.abs(near + travel), t, random);
            if (BesselBall.bridgeStaysInside(
                    near * inverseWidth, time * inverseWidth * inverseWidth, random.uniform())) {
                return time;
            }
        }
    }

    /**
     * The first passage at a level {@code before} from the start and {@code after} from the end: tV/(1+V) with V inverse
     * Gaussian of mean before/after and shape before²/t, by Michael, Schucany and Haas, in a form that allows after = 0.
     */
    public static double firstPassage(double before, double after, double t, Randomness random) {
        double z = random.gaussian();
        double w = z * z * t / (2 * before);
        double root = after + w + Math.sqrt(w) * Math.sqrt(w + 2 * after);
        double rest = random.uniform() * (root + after) <= root ? root : after * (after / root);
        return t * (before / (before + rest));
    }
}
