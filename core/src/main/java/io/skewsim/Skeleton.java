package io.skewsim;

import java.util.List;

/** The points of an accepted path: its start, each Poisson time, each observation time and its end, in order. */
public record Skeleton(List<Point> points) {
    /** The path was at x at this time. */
    public record Point(double time, double x) {}

    public Skeleton {
        points = List.copyOf(points);
    }
}
