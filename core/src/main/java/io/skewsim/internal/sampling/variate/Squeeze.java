package io.skewsim.internal.sampling.variate;

import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A table of lower and upper bounds on one or two functions, over equal strips, for comparing a function with a random
 * level. A level outside the bounds is decided by the table alone, and only one between them needs the function. Two
 * functions share a table so that a coin toss can pick between them without a branch.
 *
 * <p>A wrong bound would bias the draws silently. So each value that is computed is checked against its strip's bounds,
 * and one that is outside them by more than {@link Exactness#TOLERANCE} allows stops the run.
 */
public final class Squeeze implements Serializable {
    private static final long serialVersionUID = 1;

    /** A strip has a lower and an upper bound for each of the two functions. */
    private static final int PER_STRIP = 4;

    /** A function that is squeezed. */
    public interface Exact extends Serializable {
        double at(double point);
    }

    /** A function with its enclosure on each strip. */
    public record Curve(Exact exact, List<Interval> strips) {}

    private final Exact[] functions;
    private final double from;
    private final double stripsPerUnit;
    private final double scale;

    /** The bounds, strip by strip. The last strip is repeated, for a point on the table's upper end. */
    private final double[] bounds;

    /**
     * The strips run up from {@code from}. The check of a value allows for rounding relative to its upper bound, or to
     * {@code scale} if that is larger.
     */
    public Squeeze(double from, double stripsPerUnit, double scale, List<Curve> curves) {
        this.from = from;
        this.stripsPerUnit = stripsPerUnit;
        this.scale = scale;
        functions = curves.stream().map(Curve::exact).toArray(Exact[]::new);
        int strips = curves.get(0).strips.size();
        bounds = new double[PER_STRIP * (strips + 1)];
        for (int curve = 0; curve < functions.length; curve++) {
            for (int strip = 0; strip <= strips; strip++) {
                Interval enclosure = curves.get(curve).strips.get(Math.min(strip, strips - 1));
                bounds[PER_STRIP * strip + 2 * curve] = enclosure.lower();
                bounds[PER_STRIP * strip + 2 * curve + 1] = enclosure.upper();
            }
        }
    }

    /** Whether the function of this index lies above a level at a point. */
    public boolean exceeds(int curve, double point, double level) {
        return exceedsIn(curve, (int) ((point - from) * stripsPerUnit), point, level);
    }

    /** The same as {@link #exceeds}, for a caller that knows the point's strip. */
    public boolean exceedsIn(int curve, int strip, double point, double level) {
        return level < lower(curve, strip) || (level < upper(curve, strip) && level < checked(curve, strip, point));
    }

    private double checked(int curve, int strip, double point) {
        return Exactness.checked(functions[curve].at(point), lower(curve, strip), upper(curve, strip), scale);
    }

    public double lower(int curve, int strip) {
        return bounds[PER_STRIP * strip + 2 * curve];
    }

    public double upper(int curve, int strip) {
        return bounds[PER_STRIP * strip + 2 * curve + 1];
    }

    /** The largest upper bound on any of the functions. */
    public double ceiling() {
        return Arrays.stream(bounds).reduce(0, Math::max);
    }

    List<Exact> functions() {
        return List.of(functions);
    }

    public int strips() {
        return bounds.length / PER_STRIP - 1;
    }

    /** The point that is so many strips from the table's lower end. */
    double pointAt(double position) {
        return from + position / stripsPerUnit;
    }
}
