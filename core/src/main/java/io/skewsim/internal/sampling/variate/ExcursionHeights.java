package io.skewsim.internal.sampling.variate;

import io.skewsim.internal.numeric.Interval;

/**
 * The highest excursion of a reflected Brownian motion that gathers the local time ℓ in the time t. Its excursions are
 * taken in size-biased order: the first lasts t·Z²/(Z² + ℓ²/t), with Z a standard Gaussian, and the rest gather the same ℓ
 * in the time that is left (Aldous and Pitman, 1998).
 */
public final class ExcursionHeights {
    /** An excursion of unit duration is higher than this with probability under 2⁻⁶⁰. */
    private static final double HIGHEST = 5;
    /**
     * The mean number of excursions higher than h is about 2((ℓ + 2h)²/t)·e^(−2h(ℓ + h)/t). It is under 2⁻⁶⁰ once that
     * exponent passes this.
     */
    private static final double NEGLIGIBLE_EXPONENT = 50;

    /** The mean square of the height in unit time. */
    private static final double MEAN_SQUARE = Math.PI * Math.PI / 6;

    static final StepEnvelope HEIGHT =
            new StepEnvelope(new Unimodal(new Interval(0, HIGHEST), ExcursionHeights::density), 512);
    /** The height in unit time, with its density weighted by its square. */
    static final StepEnvelope BIASED_HEIGHT =
            new StepEnvelope(new Unimodal(new Interval(0, HIGHEST), x -> x * x * density(x)), 512);

    private final BlockRandom random;
    private final StepEnvelope.Drawer height;
    private final StepEnvelope.Drawer biasedHeight;

    public ExcursionHeights(BlockRandom random) {
        this.random = random;
        height = HEIGHT.open(random);
        biasedHeight = BIASED_HEIGHT.open(random);
    }

    /** The density of the height in unit time: 8x Σ k²(4k²x² − 3)·e^(−2k²x²), or for x &lt; 1 the dual series. */
    private static double density(double x) {
        double sum = 0;
        for (int k = 1; k <= 5 && x > 0.1; k++) {
            double exponent = x < 1 ? k * k * Math.PI * Math.PI / (2 * x * x) : 2 * k * k * x * x;
            sum += k * k * (2 * exponent - 3) * StrictMath.exp(-exponent);
        }
        return sum == 0 ? 0 : sum * (x < 1 ? Math.PI * Math.PI * Math.sqrt(2 * Math.PI) / (x * x * x * x) : 8 * x);
    }

    /** Draws the share of the time t that the first excursion in size-biased order takes. */
    public double shareOfOne(double localTime, double t) {
        double z = random.gaussian();
        return t * z * z / (localTime * localTime + t * z * z);
    }

    /** Draws the height of one excursion of duration t. */
    public double ofDuration(double t) {
        return Math.sqrt(t) * height.next();
    }

    /** Draws the height of the highest excursion, and returns the greater of that and {@code known}. */
    public double highest(double localTime, double t, double known) {
        double highest = known;
        double left = t;
        double square = localTime * localTime;
        while (2 * highest * (localTime + highest) < NEGLIGIBLE_EXPONENT * left) {
            if (MEAN_SQUARE * left <= highest * highest) {
                return highestByThinning(localTime, left, highest);
            }
            double z = random.gaussian();
            double share = left / (square + left * z * z);
            highest = Math.max(highest, Math.sqrt(share * left * z * z) * height.next());
            left = share * square;
        }
        return highest;
    }

    /**
     * Ends the search in one step. By Markov's inequality, the mean number of excursions higher than h = {@code known}
     * is at most c = t·E[height²]/h², which here is at most 1. With probability c one is proposed, with its height
     * biased by its square. A height a &gt; h is kept with probability h²/a², which leaves the mean measure of such
     * excursions. It is the result if none of the rest is higher, so that only the highest of a path's excursions
     * counts.
     */
    private double highestByThinning(double localTime, double t, double known) {
        double level = random.uniform();
        if (level * known * known >= MEAN_SQUARE * t) {
            return known;
        }
        double z = random.gaussian();
        double share = t / (localTime * localTime + t * z * z);
        double proposed = Math.sqrt(share * t * z * z) * biasedHeight.next();
        return proposed > known
                        && level * proposed * proposed < MEAN_SQUARE * t
                        && highest(localTime, share * localTime * localTime, proposed) == proposed
                ? proposed
                : known;
    }
}
