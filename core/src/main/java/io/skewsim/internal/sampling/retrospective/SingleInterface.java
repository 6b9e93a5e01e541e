package io.skewsim.internal.sampling.retrospective;

import io.skewsim.internal.compile.lamperti.JunctionSide;
import io.skewsim.internal.compile.lamperti.Region;
import io.skewsim.internal.compile.lamperti.SkewPoint;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.lamperti.WeightBounds;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.numeric.Branchless;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.sampling.path.Attempt;
import io.skewsim.internal.sampling.path.EntryPoint;
import io.skewsim.internal.sampling.variate.Squeeze;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** The paper's setting: unit diffusion with at most one interface and no wall. Positions are measured from the interface. */
public final class SingleInterface implements Serializable {
    private static final long serialVersionUID = 1;

    /** φ is bounded on so many strips. That is about a hundred to a standard deviation, which also makes K tight. */
    private static final int STRIPS = 2048;

    /** The square of φ must not overflow. */
    private static final double LARGEST_PHI = 1e150;

    private final UnitDiffusion diffusion;
    private final SkewPoint skewPoint;
    private final Sides sides;
    private final Interval range;
    private final Interval phi;
    private final Interval potential;
    private final double largestExcessBelow;
    private final double largestExcessAbove;

    /** φ − inf φ. The interface, where φ jumps, is an edge of its strips. */
    private final Squeeze excess;

    private final int stripsBelow;
    private final double stripsPerUnit;

    /** B and φ on each side, by the signed distance from the interface. */
    private record Sides(Region.View below, Region.View above) implements Serializable {
        Region.View at(double y) {
            return y >= 0 ? above : below;
        }

        double phi(double y) {
            return at(y).phi(at(y).anchor() + y);
        }

        /** Encloses B and φ between two points on one side. */
        WeightBounds bounds(double from, double to) {
            Region.View view = at(from + to);
            return view.bounds(view.anchor() + from, view.anchor() + to);
        }
    }

    public static Attempt<SingleInterface> of(UnitDiffusion diffusion) {
        if (diffusion.regionCount() > 2) {
            return Attempt.declined(
                    "it takes one interface or kink, and the process can reach " + (diffusion.regionCount() - 1));
        }
        if (diffusion.withinReach().length >= diffusion.regionCount()) {
            return Attempt.declined("it takes no wall, and the process can reach one");
        }
        if (diffusion.start().support().width() > 0) {
            return Attempt.declined("it needs a fixed start");
        }
        if (diffusion.regionCount() == 1) {
            return about(diffusion, diffusion.skewPointAtStart());
        }
        return diffusion.junction(1) instanceof Junction.SkewBrownian skewed
                ? about(diffusion, diffusion.skewPoint(1, skewed))
                : Attempt.declined("it takes no " + diffusion.junction(1).describe());
    }

    private static Attempt<SingleInterface> about(UnitDiffusion diffusion, SkewPoint skewPoint) {
        SingleInterface model = new SingleInterface(diffusion, skewPoint);
        // B is added to the logarithms of kernels that are as large, and their small sum must keep its digits.
        return model.potential.magnitude() <= Exactness.LARGEST_POTENTIAL && model.phi.magnitude() < LARGEST_PHI
                ? Attempt.ready(model)
                : Attempt.declined("the drift is too strong for its weights in double precision");
    }

    private SingleInterface(UnitDiffusion diffusion, SkewPoint skewPoint) {
        this.diffusion = diffusion;
        this.skewPoint = skewPoint;
        Sides views = new Sides(viewOf(skewPoint.below()), viewOf(skewPoint.above()));
        sides = views;
        range = new Interval(-skewPoint.below().length(), skewPoint.above().length());
        double perUnit = STRIPS / range.width();
        int below = (int) Math.ceil(-range.lower() * perUnit);
        List<WeightBounds> strips = IntStream.range(-below, (int) Math.ceil(range.upper() * perUnit))
                .mapToObj(i ->
                        views.bounds(Math.max(range.lower(), i / perUnit), Math.min(range.upper(), (i + 1) / perUnit)))
                .toList();
        WeightBounds all = WeightBounds.over(strips);
        phi = all.phi();
        potential = all.potential();
        double least = phi.lower();
        List<Interval> excesses =
                strips.stream().map(strip -> strip.phi().plus(-least)).toList();
        largestExcessBelow = largest(excesses.subList(0, below));
        largestExcessAbove = largest(excesses.subList(below, excesses.size()));
        stripsBelow = below;
        stripsPerUnit = perUnit;
        excess = new Squeeze(
                -below / perUnit,
                perUnit,
                phi.magnitude(),
                List.of(new Squeeze.Curve(y -> views.phi(y) - least, excesses)));
    }

    private static Region.View viewOf(JunctionSide junctionSide) {
        return junctionSide.region().view(0, junctionSide.origin());
    }

    private static double largest(List<Interval> bounds) {
        return bounds.stream().mapToDouble(Interval::upper).reduce(0, Math::max);
    }

    /** A bound on φ − inf φ on the side of the interface where y is. */
    double largestExcessBeside(double y) {
        return y < 0 ? largestExcessBelow : largestExcessAbove;
    }

    boolean hasInterface() {
        return diffusion.regionCount() == 2;
    }

    Junction.SkewBrownian junction() {
        return skewPoint.junction();
    }

    double theta() {
        return skewPoint.theta();
    }

    int declaredInterfaces() {
        return diffusion.declaredInterfaces();
    }

    Interval range() {
        return range;
    }

    double startInX() {
        return diffusion.start().origin();
    }

    double start() {
        EntryPoint start = new EntryPoint(diffusion, diffusion.start().origin());
        return skewPoint.offsetOf(start.region(), start.y());
    }

    double toX(double y) {
        Region.View view = sides.at(y);
        return view.region().toX(view.anchor() + y);
    }

    /** B(y), which is 0 at the interface. */
    double potential(double y) {
        Region.View view = sides.at(y);
        return view.potential(view.anchor() + y);
    }

    Interval potentialBounds() {
        return potential;
    }

    /** Encloses B(y) − B(from) + slope·(y − from) between two points on one side. */
    Interval tiltedBounds(double from, double to, double slope) {
        Region.View view = sides.at(from);
        return view.region()
                .view(-slope, view.anchor() + from)
                .bounds(view.anchor() + from, view.anchor() + to)
                .potential();
    }

    Interval phiBounds() {
        return phi;
    }

    /** Step 4: whether a Poisson point's mark lies under φ − inf φ. Beyond the working range every point kills. */
    boolean kills(double y, double mark) {
        // The sign bit keeps a point on its own side of the interface, however near.
        int strip = stripsBelow + (int) (y * stripsPerUnit) - Branchless.oneIfNegative(y + 0.0);
        return !range.contains(y) || excess.exceedsIn(0, Math.max(0, strip), y, mark);
    }
}
