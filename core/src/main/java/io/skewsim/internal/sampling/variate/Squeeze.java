package io.skewsim.internal.sampling.variate;

import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * Bounds on one or two functions over equal strips. They decide most comparisons with a random level; a function is
 * evaluated only between them, and is held to them there. Two functions share a table so that a coin toss can pick
 * between them without a branch.
 */
public final class Squeeze implements Serializable {
    private static final long serialVersionUID = 1;

    /** Lower and upper, for each of the two functions. */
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

    /** Strip by strip; a spare one serves the very end. */
    private final double[] bounds;

    /** The strips run up from {@code from}. Rounding is judged against {@code scale} where a function is smaller. */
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

    /** For a caller that knows the point's strip. */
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

    /** The point at a position that counts in strips. */
    double pointAt(double position) {
        return from + position / stripsPerUnit;
    }
}
