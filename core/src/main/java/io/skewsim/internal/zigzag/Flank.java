package io.skewsim.internal.zigzag;

import io.skewsim.internal.compile.Layer;
import io.skewsim.internal.numeric.Interval;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** One side of the centre, by the distance u from it, with the outward drift c(u) = direction · b. */
record Flank(int direction, double origin, double length, Layer.View view) implements Serializable {
    static final int CELLS = 1024;

    /** Enclosures of c and φ. */
    record Cell(Interval drift, Interval phi) {}

    static Flank of(int direction, double origin, Layer layer) {
        double length = direction > 0 ? layer.upper() - origin : origin - layer.lower();
        return new Flank(direction, origin, length, layer.view(0, origin));
    }

    double y(double distance) {
        return origin + direction * distance;
    }

    double drift(double distance) {
        return direction * view.layer().drift(y(distance));
    }

    double phi(double distance) {
        return view.phi(y(distance));
    }

    List<Cell> cells() {
        double width = length / CELLS;
        return IntStream.range(0, CELLS)
                .mapToObj(i -> Interval.between(y(i * width), y((i + 1) * width)))
                .map(span -> new Cell(
                        view.layer().driftBounds(span).times(direction),
                        view.bounds(span.lower(), span.upper()).phi()))
                .toList();
    }
}
