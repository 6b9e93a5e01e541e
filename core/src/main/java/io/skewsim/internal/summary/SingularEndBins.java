package io.skewsim.internal.summary;

import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.numeric.Interval;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Fits the fine histogram to ends at which the density may be infinite, so that most of the mass is very near them. */
record SingularEndBins(List<Junction.Singular> ends) {
    /** A cut is no nearer to an end than this many doubles, so that the rounding of a draw does not move mass across it, */
    private static final double LEAST_ULPS = 0x1p20;

    /** nor than this share of the tip's width, where the square of the distance nears underflow. */
    private static final double LEAST_SHARE = 1e-100;

    /** Two knots whose distances from an end differ by more than this factor are filled geometrically. */
    private static final double UNEVEN = 2;

    /** Moves a cut away from any end to which it is too near. */
    double clear(double x) {
        double moved = x;
        for (Junction.Singular end : ends) {
            int inward = -end.tip().side().sign();
            double nearest = Math.max(
                    LEAST_ULPS * Math.ulp(end.x()), LEAST_SHARE * end.extent().width());
            moved = inward * (moved - end.x()) < nearest ? end.x() + inward * nearest : moved;
        }
        return moved;
    }

    /** The point at a share of the way from one knot to the next. */
    double between(double from, double to, int part, int parts) {
        for (Junction.Singular end : ends) {
            double ratio = (to - end.x()) / (from - end.x());
            if (Math.max(ratio, 1 / ratio) > UNEVEN) {
                return end.x() + (from - end.x()) * StrictMath.pow(ratio, (double) part / parts);
            }
        }
        return from + (to - from) * part / parts;
    }

    /**
     * Three knots between each end and the draw nearest to it. The mass within a distance d of the end goes as d to the power
     * {@code massPower}, so each knot has a quarter as much mass between it and the end as the one before.
     */
    DoubleStream knotsBeyond(Interval sample) {
        return ends.stream()
                .flatMapToDouble(end -> IntStream.rangeClosed(1, 3)
                        .mapToDouble(k -> end.x()
                                + (end.tip().side().of(sample) - end.x()) * StrictMath.pow(4, -k / end.massPower())));
    }
}
