package io.skewsim.internal.compile.longrun;

import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.compile.cell.CompileBudget;
import io.skewsim.internal.compile.singular.LocalExpansion;
import io.skewsim.internal.compile.singular.SingularPoints;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Bounds the mass of the stationary law beyond an open end of a mesh, by interval arithmetic on its {@link
 * StationaryDensity}. It steps outward with an upper bound on ∫f, and halves any step that might hold mass, so no well is
 * stepped over, however narrow. See "The start" in docs/methods/compiling.md.
 */
final class StationaryTailBound {
    /** No |x| beyond this is looked at. */
    private static final double FURTHEST = 1e60;

    /**
     * The search may try this many steps, or fewer if the formulas are long, and TRIALS_OF_A_ROW more for each row of a
     * table.
     */
    private static final int MOST_TRIALS = 8000;

    private static final int TRIALS_OF_A_ROW = 20;
    private static final int MOST_FORMULA_STEPS = 4_000_000;

    /** A step's bound on ∫f may be loose by this share of that integral, and this share of the density's fall so far. */
    private static final double SLACK = 0.1;

    private static final double SLACK_OF_THE_FALL = 1e-3;

    /** A step that holds less than this share of the allowed mass needs no closer bound. */
    private static final double LIGHT = 1e-4;

    /** The shortest step is this many doubles or, near 0, the share FINEST of the mesh's last cell. */
    private static final int LEAST_ULPS = 256;

    private static final double FINEST = 1e-30;

    /** The power of the density at a singular point is measured this many shortest steps from it. */
    private static final double NEAR = 1e7;

    /** A density that goes as 1/distance has no integral, and a power within this of that counts as it. */
    private static final double CRITICAL = 1e-3;

    /** Past a place where the formulas are undefined, each point that is tried is this much further out. */
    private static final double GROWTH = 1.05;

    /**
     * What lies beyond the end. Both are empty if the mass there is proved to be no more than allowed.
     *
     * @param well a point that the mesh must take in, since the mass up to it may be more
     * @param unboundedFrom where the proof had to stop
     */
    record TailFinding(OptionalDouble well, OptionalDouble unboundedFrom) {}

    private final Equation equation;
    private final Side side;
    private final int layer;
    private final StationaryDensity density;
    private final double origin;
    private final double scale;
    private final double limit;
    private double x;

    /** With G added, an upper bound on log(density/allowed mass) at x. */
    private double integral;

    /** How far the logarithm of the last step's mass, over the allowed mass, was below 0. */
    private double fall;

    /** A bound on the mass since the end or the last well, over the allowed mass. */
    private double mass;

    private OptionalDouble well = OptionalDouble.empty();

    /** The allowed mass is in the units of e^(2B) with the profile's B, which is not normalised. */
    StationaryTailBound(Equation equation, PotentialProfile profile, Side side, double allowed) {
        this.equation = equation;
        this.side = side;
        int end = profile.outermost(side);
        Cell cell = profile.cell(end);
        layer = cell.coefficients().layer();
        density = new StationaryDensity(equation, layer);
        origin = profile.x(end);
        scale = cell.span().width();
        limit = new Interval(-FURTHEST, FURTHEST).hull(cell.span()).clamp(equation.leftOf(layer + side.index()));
        x = origin;
        integral = profile.logDensity(end) - density.level(x, cell) - StrictMath.log(allowed);
    }

    /** Steps outward. After the first well it goes as far again, so that a row of wells needs few meshes. */
    TailFinding find() {
        int trials = Math.min(MOST_TRIALS, MOST_FORMULA_STEPS / density.size())
                + TRIALS_OF_A_ROW * CompileBudget.tableRows(equation);
        double stop = limit;
        double step = scale;
        for (int trial = 0; side.sign() * (stop - x) > 0 && integral > Double.NEGATIVE_INFINITY; trial++) {
            if (trial == trials) {
                return finding(false);
            }
            Interval span = Interval.between(x, Interval.between(x, stop).clamp(x + side.sign() * step));
            boolean isShortest = span.width() <= resolution();
            StationaryDensity.Enclosure bounds = isShortest ? density.acrossAJump(span) : density.on(span);
            boolean hurries = trial > trials / 2 || fall > Exactness.LARGEST_POTENTIAL;
            if (bounds.isBoundedToward(side.sign()) && (isShortest || isCloseEnough(span, bounds, hurries))) {
                boolean hadWell = well.isPresent();
                advance(span, bounds);
                stop = well.isPresent() && !hadWell ? Interval.between(x, limit).clamp(x + (x - origin)) : stop;
                step = 2 * span.width();
            } else if (!isShortest) {
                step = span.width() / 2;
            } else if (expansionAhead()
                            .filter(expansion -> expansion.type() == LocalExpansion.SingularityType.MILD)
                            .isPresent()
                    && isDefinedAt(justBeyond())) {
                x += side.sign() * 4 * resolution(); // step over a removable 0/0
            } else {
                return finding(endsHere());
            }
        }
        return finding(Math.abs(x) < FURTHEST || !(outwardPower(x, Math.abs(x)) > -1 - CRITICAL));
    }

    private TailFinding finding(boolean proved) {
        return new TailFinding(well, proved || well.isPresent() ? OptionalDouble.empty() : OptionalDouble.of(x));
    }

    private double resolution() {
        return Math.max(LEAST_ULPS * Math.ulp(x), FINEST * scale);
    }

    /** The rise of ∫f across a step. */
    private Interval rise(Interval span, StationaryDensity.Enclosure bounds) {
        return bounds.slope().times(side.sign() * span.width());
    }

    /** Encloses the logarithm of a step's mass over the allowed mass, given the bound on ∫f so far. */
    private Interval logMass(Interval span, StationaryDensity.Enclosure bounds) {
        return bounds.level()
                .plus(rise(span, bounds).hull(Interval.ZERO))
                .plus(integral + StrictMath.log(span.width()));
    }

    /**
     * Whether a step need not be halved. Its bound on ∫f must be tight, since the slack stays in all later steps and
     * could show a well where there is none; if the search {@code hurries}, any bound that does not rise will do. Its
     * mass must also be surely light, surely too heavy, or known to a factor of e.
     */
    private boolean isCloseEnough(Interval span, StationaryDensity.Enclosure bounds, boolean hurries) {
        Interval rise = rise(span, bounds);
        Interval logMass = logMass(span, bounds);
        boolean integrates = (hurries && rise.upper() <= 0)
                || rise.width() / 2 <= SLACK * rise.abs().lower() + SLACK_OF_THE_FALL * (1 + fall);
        return integrates && (logMass.upper() < StrictMath.log(LIGHT) || logMass.lower() > 0 || logMass.width() < 1);
    }

    private void advance(Interval span, StationaryDensity.Enclosure bounds) {
        double logMass = logMass(span, bounds).upper();
        mass += StrictMath.exp(logMass);
        if (mass > 1) {
            well = OptionalDouble.of(span.middle());
            mass = 0;
        }
        fall = Math.max(0, -logMass);
        integral += rise(span, bounds).upper();
        x = side.of(span);
    }

    /** The expansion at the singular point at which the steps have stuck, if there is one. */
    private Optional<LocalExpansion> expansionAhead() {
        double ahead = Interval.between(x, limit).clamp(x + side.sign() * 4 * resolution());
        return new SingularPoints(equation)
                .first(layer, x, ahead).stream()
                        .boxed()
                        .findFirst()
                        .flatMap(point ->
                                LocalExpansion.beside(equation, new CompileBudget(equation), layer, point, side));
    }

    private double justBeyond() {
        return x + side.sign() * NEAR * resolution();
    }

    private boolean isDefinedAt(double point) {
        return side.sign() * (limit - point) > 0
                && density.on(Interval.point(point)).isBoundedToward(side.sign());
    }

    /** Whether the density has an integral up to the singular point, and no path could be found beyond it. */
    private boolean endsHere() {
        double distance = NEAR * resolution();
        if (outwardPower(x - side.sign() * distance, distance) > 1 - CRITICAL) {
            return false;
        }
        Optional<LocalExpansion> end =
                expansionAhead().filter(expansion -> expansion.type() != LocalExpansion.SingularityType.MILD);
        if (end.isPresent()) {
            LocalExpansion expansion = end.get();
            return !isDefinedAt(justBeyond())
                    || !(expansion.isReached() || partsTwoWells(expansion.point(), expansion.noisePower()));
        }
        // Formulas can come back, as a ratio of Gaussians does after both have underflowed.
        for (double gap = distance; gap < Math.abs(limit - x); gap *= GROWTH) {
            if (isDefinedAt(x + side.sign() * gap)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Whether an end that no path crosses may have a second well behind it. A pole of the drift may, unless it lies at
     * 0, where x is taken to be a radius.
     */
    static boolean partsTwoWells(double point, double noisePower) {
        return noisePower == 0 && point != 0;
    }

    /**
     * The slope of log p outward at a point, times a distance: the local power of p in that distance. It is NaN where
     * the formulas have overflowed.
     */
    private double outwardPower(double point, double distance) {
        return side.sign() * distance * density.logSlope(point, CRITICAL * distance);
    }
}
