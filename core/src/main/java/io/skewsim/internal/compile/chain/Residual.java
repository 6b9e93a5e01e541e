package io.skewsim.internal.compile.chain;

import io.skewsim.internal.compile.mesh.Tip;
import io.skewsim.internal.model.formula.PowerSum;
import io.skewsim.internal.numeric.Interval;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The process beside a singular end as seen from the radial Ornstein-Uhlenbeck process, whose drift is
 * (δ − 1)/(2y) − κy. Here y is the distance from the end, through the tip and on into the region. B̃ is 0 at the end.
 */
public final class Residual implements Weights {
    private static final long serialVersionUID = 1;

    private final Tip tip;
    private final double tipLength;
    private final PowerSum tipPotential;
    private final PowerSum tipPhi;

    /** Of a region whose drift is b̃. */
    private final Flank flank;

    private final Region.View view;
    private final double level;

    public Residual(Tip tip, Flank beyond, double kappa) {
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
        flank = new Flank(beyond.side(), beyond.regionIndex(), rest, beyond.origin());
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
        return flank.y(Math.max(0, Math.min(flank.length(), y - tipLength)));
    }

    /** Enclosures on equal strips from the end out to a radius. */
    public List<Bounds> strips(double radius, int count) {
        Bounds inTip =
                Bounds.of(tipPotential.range(), tipPhi.range(), tip.killing().range());
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    Bounds beyond = view.bounds(inRegion(radius * i / count), inRegion(radius * (i + 1) / count));
                    Bounds raised = beyond.plus(level, 0);
                    return radius * i / count < tipLength ? raised.hull(inTip) : raised;
                })
                .toList();
    }

    /** Bounds |b̃| out to a radius. */
    public double steepest(double radius) {
        Interval span = Interval.between(flank.origin(), inRegion(radius));
        return Math.max(flank.region().driftBounds(span).magnitude(), tip.steepest(tipPotential));
    }
}
