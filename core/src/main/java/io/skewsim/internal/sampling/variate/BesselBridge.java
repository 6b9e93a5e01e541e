package io.skewsim.internal.sampling.variate;

import io.skewsim.internal.numeric.Exactness;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The maximum of a Bessel(3) bridge from 0 to u. Such a bridge is the path of Brownian motion before a first passage,
 * after its last zero, and on either side of an extreme. In unit time the maximum passes m with probability Σ [(2km −
 * u)·e^(−2km(km − u)) − (2km + u)·e^(−2km(km + u))]/u, over k from 1.
 *
 * <p>The first exponent, v = 2m(m − u), is drawn by rejection from an exponential. The range of u/(1 + u) is cut into
 * equal bands, each with its own mean for that proposal and its own table of bounds on the weight.
 */
public final class BesselBridge {
    static final int BANDS = 32;
    /** The number of strips of the standard exponential that have bounds. Beyond the last, the weight is evaluated. */
    static final int STRIPS = 96;

    static final int STRIPS_PER_UNIT = 8;

    /** In unit time, the maximum is below this with probability under 2⁻⁶⁰. */
    private static final double SURELY_PASSED = 0.29;

    /** The exponent v is above this with probability under 2⁻⁶⁰. */
    private static final double NEGLIGIBLE_EXPONENT = 48;
    /** The bounds on a strip are those of nine points, widened by this much, which is several times the weight's bulge between them. */
    private static final double MARGIN = 0.01;

    /** A range of u, with the proposal's mean and bounds on the weight. */
    static final class Band {
        final double mean;
        final double[] lower = new double[STRIPS];
        final double[] upper = new double[STRIPS];
        final double ceiling;
        final double logCeiling;

        Band(int index) {
            double u = endAt(index + 0.5);
            mean = 1.1 + 2.2 / (1 + 1.4 * u * u);
            double[][] grid = new double[3][2 * STRIPS + 1];
            for (int row = 0; row < grid.length; row++) {
                double end = endAt(index + row / 2.0);
                Arrays.setAll(grid[row], i -> weight(end, i / 2.0 / STRIPS_PER_UNIT));
            }
            for (int strip = 0; strip < STRIPS; strip++) {
                int from = 2 * strip;
                DoubleSummaryStatistics values = Arrays.stream(grid)
                        .flatMapToDouble(row -> Arrays.stream(row, from, from + 3))
                        .summaryStatistics();
                lower[strip] = values.getMin() - MARGIN;
                upper[strip] = values.getMax() + MARGIN;
            }
            ceiling = Arrays.stream(upper).max().orElseThrow();
            logCeiling = StrictMath.log(ceiling);
        }

        /** The density of v over that of the proposal, where v is the mean times e. */
        double weight(double u, double e) {
            double rise = e == 0 ? 0 : mean * e / (u + Math.sqrt(u * u + 2 * mean * e));
            return u + rise < SURELY_PASSED ? 0 : mean * StrictMath.exp(e) * density(u, rise) / (2 * (u + 2 * rise));
        }
    }

    static final List<Band> ALL = IntStream.range(0, BANDS).mapToObj(Band::new).toList();

    private final Band[] bands = ALL.toArray(Band[]::new);
    private final BlockRandom random;

    public BesselBridge(BlockRandom random) {
        this.random = random;
    }

    /** The u for which u/(1 + u) is so many bands from 0. */
    static double endAt(double position) {
        return position / Math.max(BANDS - position, 1e-9);
    }

    /**
     * Draws how far the maximum of a bridge of duration t rises above its end, and returns the greater of that and
     * {@code known}.
     */
    public double rise(double end, double t, double known) {
        double knownSquare = 2 * known * (end + known);
        if (!(knownSquare < NEGLIGIBLE_EXPONENT * t)) {
            return known;
        }
        double root = Math.sqrt(t);
        Band band = bands[Math.min(BANDS - 1, (int) (BANDS * end / (end + root)))];
        double e = random.exponential();
        if (band.mean * band.logCeiling * t <= knownSquare) {
            // Only a rise beyond the known one matters. The envelope ceiling·e^(−e) has a mass of 1 beyond
            // e = log ceiling, which covers all such rises. So one proposal from there decides, with no loop.
            e += band.logCeiling;
            if (band.mean * e * t <= knownSquare || !accepts(band, end, root, e)) {
                return known;
            }
        } else {
            while (!accepts(band, end, root, e)) {
                e = random.exponential();
            }
        }
        double square = band.mean * e * t;
        return square <= knownSquare ? known : Math.max(known, square / (end + Math.sqrt(end * end + 2 * square)));
    }

    /**
     * Whether to accept the proposal e, as over 40% are. A weight that is evaluated within the table is held to its
     * bounds.
     */
    private boolean accepts(Band band, double end, double root, double e) {
        double level = band.ceiling * random.uniform();
        int strip = (int) (e * STRIPS_PER_UNIT);
        if (strip >= STRIPS) {
            return level < band.weight(end / root, e);
        }
        return level < band.lower[strip]
                || (level < band.upper[strip]
                        && level
                                < Exactness.checked(
                                        band.weight(end / root, e), band.lower[strip], band.upper[strip], 1));
    }

    /** The density of the maximum's rise above the end u, in unit time. */
    private static double density(double u, double rise) {
        double m = u + rise;
        double first = StrictMath.exp(-2 * m * rise);
        double exponent = 4 * m * u;
        double ratio = StrictMath.exp(-exponent);
        double firstGap = exponent < 1.0 / 16 ? 4 * m * ExponentialSqueeze.mean(exponent) : (1 - ratio) / u;
        double factorRatio = first * first * ratio;
        double sum = 0;
        // For term k: e^(−2km(km − u)), its ratio to the last, e^(−4kmu), and (1 − e^(−4kmu))/u.
        double decay = first;
        double factor = first;
        double power = ratio;
        double gap = firstGap;
        for (int k = 1; decay > 1e-19 * first; k++) {
            double twoKm = 2 * k * m;
            sum += 2 * k * decay * ((twoKm * twoKm + u * u - 1) * gap - 2 * twoKm * (1 + power));
            gap += power * firstGap;
            power *= ratio;
            factor *= factorRatio;
            decay *= factor;
        }
        return sum;
    }
}
