package io.skewsim.internal.compile.lamperti;

import io.skewsim.internal.compile.singular.SingularTip;
import io.skewsim.internal.formula.algebra.PowerSum;
import io.skewsim.internal.numeric.Interval;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The weight of the process beside a singular end against the radial Ornstein-Uhlenbeck process, whose drift is (δ −
 * 1)/(2y) − κy. Here y is the distance from the end, through the tip and on into the region. The residual b̃ is b less
 * that drift, and its potential B̃ is 0 at the end.
 */
public final class RadialResidual implements GirsanovWeight {
    private static final long serialVersionUID = 1;

    private final SingularTip tip;
    private final double tipLength;
    private final PowerSum tipPotential;
    private final PowerSum tipPhi;

    /** The region beyond the tip, with b̃ as its drift. */
    private final JunctionSide junctionSide;

    private final Region.View view;
    private final double level;

    public RadialResidual(SingularTip tip, JunctionSide beyond, double kappa) {
        this.tip = tip;
        tipLength = tip.length();
        tipPotential = tip.potential(kappa);
        tipPhi = tip.phi(kappa);
        Region rest = beyond.region()
                .less(
                        y -> {
                            double distance = tipLength + beyond.sign() * (y - beyond.origin());
                            return beyond.sign() * ((tip.dimension() - 1) / (2 * distance) - kappa * distance);
                        },
                        beyond.region().extent());
        junctionSide = new JunctionSide(beyond.side(), beyond.regionIndex(), rest, beyond.origin());
        view = rest.view(0, beyond.origin());
        level = tipPotential.at(1);
    }

    @Override
    public double potential(double y) {
        return y < tipLength ? tipPotential.at(tip.share(y)) : level + view.potential(inRegion(y));
    }

    @Override
    public double phi(double y) {
        return y < tipLength ? tipPhi.at(tip.share(y)) : view.phi(inRegion(y));
    }

    @Override
    public double killing(double y) {
        return y < tipLength ? tip.killing().at(tip.share(y)) : view.killing(inRegion(y));
    }

    private double inRegion(double y) {
        return junctionSide.y(Math.max(0, Math.min(junctionSide.length(), y - tipLength)));
    }

    /** Enclosures on equal strips from the end out to a radius. */
    public List<WeightBounds> strips(double radius, int count) {
        WeightBounds inTip = WeightBounds.of(
                tipPotential.range(), tipPhi.range(), tip.killing().range());
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    WeightBounds beyond = view.bounds(inRegion(radius * i / count), inRegion(radius * (i + 1) / count));
                    WeightBounds raised = beyond.plus(level, 0);
                    return radius * i / count < tipLength ? raised.hull(inTip) : raised;
                })
                .toList();
    }

    /** Bounds |b̃| out to a radius. */
    public double steepest(double radius) {
        Interval span = Interval.between(junctionSide.origin(), inRegion(radius));
        return Math.max(junctionSide.region().driftBounds(span).magnitude(), tip.steepest(tipPotential));
    }
}
