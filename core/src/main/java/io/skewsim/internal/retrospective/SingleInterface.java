package io.skewsim.internal.retrospective;

import io.skewsim.InvalidInputException;
import io.skewsim.SamplingException;
import io.skewsim.internal.compile.Junction;
import io.skewsim.internal.compile.Layer;
import io.skewsim.internal.compile.Tables;
import io.skewsim.internal.numeric.Interval;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;

/** The paper's setting: unit diffusion with at most one interface and no wall. Positions are measured from the interface. */
public final class SingleInterface implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int CELLS = 2048;

    private final Tables tables;
    private final Junction junction;
    private final Layer.View below;
    private final Layer.View above;
    private final Interval range;
    private final double cellsPerUnit;

    /** The interface, where φ jumps, is an edge of the cells. */
    private final int cellsBelow;

    private final Interval phi;
    private final Interval potential;
    private final double largestExcessBelow;
    private final double largestExcessAbove;

    /** Lower and upper bounds on φ − inf φ, cell by cell. */
    private final double[] squeezes;

    /** Why the paper's algorithm does not apply, if it does not. */
    public static Optional<String> obstacle(Tables tables) {
        if (tables.layerCount() > 2) {
            return Optional.of(
                    "it takes one interface or kink, and the process can reach " + (tables.layerCount() - 1));
        }
        if (tables.junction(0).kind() != Junction.Kind.OUT_OF_REACH
                || tables.junction(tables.layerCount()).kind() != Junction.Kind.OUT_OF_REACH) {
            return Optional.of("it takes no wall, and the process can reach one");
        }
        return tables.start().width() > 0 ? Optional.of("it needs a fixed start") : Optional.empty();
    }

    public SingleInterface(Tables tables) {
        this.tables = tables;
        double start = tables.start().lower();
        junction = hasInterface()
                ? tables.junction(1)
                : new Junction(Junction.Kind.INTERFACE, start, tables.toY(start), 0, 0, -1, 0);
        below = tables.layer(0).view(0, junction.y());
        above = tables.layer(tables.layerCount() - 1).view(0, junction.y());
        range = new Interval(below.layer().lower(), above.layer().upper()).plus(-junction.y());
        cellsPerUnit = CELLS / range.width();
        cellsBelow = (int) Math.ceil(-range.lower() * cellsPerUnit);
        Layer.Bounds[] cells = new Layer.Bounds[cellsBelow + (int) Math.ceil(range.upper() * cellsPerUnit)];
        Arrays.setAll(
                cells,
                i -> bounds(
                        Math.max(range.lower(), (i - cellsBelow) / cellsPerUnit),
                        Math.min(range.upper(), (i + 1 - cellsBelow) / cellsPerUnit)));
        Layer.Bounds all = Arrays.stream(cells).reduce(Layer.Bounds::hull).orElseThrow();
        phi = all.phi();
        potential = all.potential();
        largestExcessBelow = largestExcess(cells, 0, cellsBelow);
        largestExcessAbove = largestExcess(cells, cellsBelow, cells.length);
        squeezes = new double[2 * cells.length + 2];
        Arrays.setAll(squeezes, i -> {
            Interval bounds = cells[Math.min(i / 2, cells.length - 1)].phi();
            return (i % 2 == 0 ? bounds.lower() : bounds.upper()) - phi.lower();
        });
        if (!(potential.magnitude() <= Tables.LARGEST_POTENTIAL && phi.magnitude() < 1e150)) {
            throw new InvalidInputException("the drift is too strong for its weights in double precision");
        }
    }

    private double largestExcess(Layer.Bounds[] cells, int from, int to) {
        return Arrays.stream(cells, from, to)
                .mapToDouble(cell -> cell.phi().upper() - phi.lower())
                .reduce(0, Math::max);
    }

    /** A bound on φ − inf φ on the side of the interface where y is. */
    double largestExcessBeside(double y) {
        return y < 0 ? largestExcessBelow : largestExcessAbove;
    }

    /** Between two points on one side. */
    private Layer.Bounds bounds(double from, double to) {
        return side(from + to).bounds(junction.y() + from, junction.y() + to);
    }

    private Layer.View side(double y) {
        return y >= 0 ? above : below;
    }

    public boolean hasInterface() {
        return tables.layerCount() == 2;
    }

    public Junction junction() {
        return junction;
    }

    public int declaredInterfaces() {
        return tables.declaredInterfaces();
    }

    public Interval range() {
        return range;
    }

    public double startInX() {
        return tables.start().lower();
    }

    public double start() {
        return tables.toY(startInX()) - junction.y();
    }

    public double toX(double y) {
        return side(y).layer().toX(junction.y() + y);
    }

    /** B(y), which is 0 at the interface. */
    public double potential(double y) {
        return side(y).potential(junction.y() + y);
    }

    public Interval potentialBounds() {
        return potential;
    }

    /** Encloses B(y) − B(from) + slope·(y − from) between two points on one side. */
    Interval tiltedBounds(double from, double to, double slope) {
        return side(from)
                .layer()
                .view(-slope, junction.y() + from)
                .bounds(junction.y() + from, junction.y() + to)
                .potential();
    }

    private double phi(double y) {
        return side(y).phi(junction.y() + y);
    }

    public Interval phiBounds() {
        return phi;
    }

    /** Step 4: whether a Poisson point's mark lies under φ − inf φ. Beyond the working range every point kills. */
    public boolean kills(double y, double mark) {
        if (!range.contains(y)) {
            return true;
        }
        int cell = 2 * (int) (y * cellsPerUnit + cellsBelow);
        return mark < squeezes[cell] || (mark < squeezes[cell + 1] && mark < excess(y));
    }

    private double excess(double y) {
        double excess = phi(y) - phi.lower();
        if (!(excess <= phi.width() + 1e-9 * phi.magnitude())) {
            throw new SamplingException("phi exceeds its bound at x = " + toX(y) + "; please report the model");
        }
        return excess;
    }
}
