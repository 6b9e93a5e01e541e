package io.skewsim.internal.sampling.variate;

import io.skewsim.internal.numeric.Branchless;
import io.skewsim.internal.numeric.Side;

/**
 * First passages of a Brownian bridge of duration t. It starts at distance {@code near} from one barrier and {@code far}
 * from another on the opposite side, and ends {@code travel} further from the first.
 */
public final class BridgePassage {
    /** The barrier that a bridge hits first. */
    public enum Hit {
        LOWER(Side.LOWER.index()),
        UPPER(Side.UPPER.index()),
        NEITHER(-1);

        private static final Hit[] BY_SIDE = {LOWER, UPPER};

        private final int index;

        Hit(int index) {
            this.index = index;
        }

        /** The {@link Side#index} of a barrier that was hit. */
        public int index() {
            return index;
        }
    }

    private BridgePassage() {}

    /**
     * Which barrier the bridge hits first, if any, given a uniform u. The near one counts as the lower, and is chosen
     * if u is below the probability that it comes first. The upper is chosen if 1 − u is below the like probability for
     * it.
     */
    public static Hit firstHit(double near, double far, double travel, double twoOverT, double u) {
        double toNear = Math.abs(near + travel);
        double toFar = Math.abs(far - travel);
        double nearExponent = 0.5 * twoOverT * near * (near + travel + toNear);
        double farExponent = 0.5 * twoOverT * far * (far - travel + toFar);
        // The path reflected in one barrier and then the other bounds how often the wrong one came first.
        double nearSecond = nearExponent + twoOverT * far * (near + far + toNear);
        double farSecond = farExponent + twoOverT * near * (near + far + toFar);
        double nearMargin = u - ExponentialSqueeze.upper(nearExponent);
        double farMargin = (1 - u) - ExponentialSqueeze.upper(farExponent);
        if ((Branchless.oneIfNegative(nearMargin) | Branchless.oneIfNegative(farMargin)) == 0) {
            return Hit.NEITHER;
        }
        int surelyNear = Branchless.oneIfNegative(
                u - ExponentialSqueeze.lower(nearExponent) + ExponentialSqueeze.upper(nearSecond));
        int surelyFar = Branchless.oneIfNegative(
                (1 - u) - ExponentialSqueeze.lower(farExponent) + ExponentialSqueeze.upper(farSecond));
        if (surelyNear != surelyFar) {
            return Hit.BY_SIDE[surelyFar];
        }
        if (nearMargin < 0 && seriesExceeds(near, far, near + toNear, nearExponent, twoOverT, u)) {
            return Hit.LOWER;
        }
        return farMargin < 0 && seriesExceeds(far, near, far + toFar, farExponent, twoOverT, 1 - u)
                ? Hit.UPPER
                : Hit.NEITHER;
    }

    /**
     * The probability of hitting the near barrier first is an alternating sum of exp(−(d² − travel²)/2t) over the lengths
     * d of the reflected paths, which grow by 2·far and 2·near in turn. With t ≤ (near + far)² the terms
     * underflow within 20 rounds, and two equal partial sums decide any u.
     */
    private static boolean seriesExceeds(
            double near, double far, double shortest, double firstExponent, double twoOverT, double u) {
        double length = shortest;
        double exponent = firstExponent;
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
     * Draws the time at which the near barrier is hit, given that it is hit first. Before a first passage the path is a
     * reversed Bessel(3) bridge, so a passage time is kept if that bridge misses the far barrier. Needs t ≤ (near +
     * far)².
     */
    public static double timeOfNearHit(double near, double far, double travel, double t, BlockRandom random) {
        double inverseWidth = 1 / (near + far);
        for (; ; random.retry()) {
            double time = firstPassage(near, Math.abs(near + travel), t, random);
            if (KilledBrownianMotion.besselBridgeStaysInside(
                    near * inverseWidth, time * inverseWidth * inverseWidth, random.uniform())) {
                return time;
            }
        }
    }

    /** The duration of the first of two first passages, over these lengths, that take the time t together. */
    public static double firstOfTwo(double first, double second, double t, BlockRandom random) {
        if (first == 0 || second == 0) {
            return first == 0 ? 0 : t;
        }
        return (first + second) * random.uniform() < second
                ? firstPassage(first, second, t, random)
                : t - firstPassage(second, first, t, random);
    }

    /**
     * Draws the time at which a bridge first meets a level, given that it does. The level is {@code before} from its
     * start and {@code after} from its end. The time is tV/(1 + V), with V inverse Gaussian of mean before/after and
     * shape before²/t. V is drawn by the method of Michael, Schucany and Haas (1976), in a form that allows after = 0.
     */
    public static double firstPassage(double before, double after, double t, BlockRandom random) {
        double z = random.gaussian();
        double w = z * z * (t / (2 * before));
        double root = after + w + Math.sqrt(w * (w + 2 * after));
        double rest = Branchless.ifNegative(root - random.uniform() * (root + after), after * (after / root), root);
        return t * (before / (before + rest));
    }
}
