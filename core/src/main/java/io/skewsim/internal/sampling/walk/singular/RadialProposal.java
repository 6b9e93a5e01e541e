package io.skewsim.internal.sampling.walk.singular;

import io.skewsim.internal.compile.lamperti.JunctionSide;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.ExponentialSqueeze;
import io.skewsim.internal.sampling.variate.GammaSampler;
import io.skewsim.internal.sampling.walk.move.PathState;
import java.io.Serializable;

/**
 * The reference beside a singular end: the radial Ornstein-Uhlenbeck process with the drift (δ − 1)/(2y) − κy, where y
 * is the distance from the end and δ is its dimension. With κ = 0 it is a Bessel process. This class also converts
 * between that y and the place of a path.
 */
public final class RadialProposal implements Serializable {
    private static final long serialVersionUID = 1;

    /** The fate of a path that gets to the end; {@link Fate#ALIVE} unless the end absorbs. */
    final Fate ending;

    private final int junction;
    private final JunctionSide junctionSide;
    private final double tipLength;
    private final double kappa;

    /** Its shape is 1 − δ/2 if the end absorbs, and otherwise δ/2. */
    private final GammaSampler gamma;

    public RadialProposal(int junction, Junction.Singular end, JunctionSide junctionSide, double kappa) {
        this.junction = junction;
        this.junctionSide = junctionSide;
        this.kappa = kappa;
        ending = end.absorbs() ? Fate.absorbed(end.tip().side()) : Fate.ALIVE;
        tipLength = end.tip().length();
        double half = end.tip().dimension() / 2;
        gamma = new GammaSampler(end.absorbs() ? 1 - half : half);
    }

    /** Returns the path's distance from the end. */
    public double depthOf(PathState path) {
        return Double.isNaN(path.depth)
                ? tipLength + junctionSide.sign() * (path.y - junctionSide.origin())
                : path.depth;
    }

    /**
     * Handles a path that stands on an absorbing end, and returns whether this is one. The first call puts it on the
     * end's junction, unless it is there already, and the call that finds it there sets its fate.
     */
    public boolean hasAbsorbed(PathState path, double y) {
        if (y != 0 || ending == Fate.ALIVE) {
            return false;
        }
        path.fate = path.junction == junction ? ending : Fate.ALIVE;
        moveTo(path, 0, 0);
        return true;
    }

    /**
     * Draws the distance after the time t from y. If the path is absorbed sooner, this returns minus the time of that.
     *
     * <p>With v = (1 − e^(−2κt))/κ and m = y²e^(−2κt)/v, y² becomes v·Gamma(δ/2 + Poisson(m)). An absorbing end takes
     * the path if G ~ Gamma(1 − δ/2) is at least m, and otherwise y² becomes v·Gamma(1 + Poisson(m − G)).
     */
    public double propose(double y, double t, BlockRandom random) {
        double v = 2 * t * ExponentialSqueeze.mean(2 * kappa * t);
        double m = y * y * Math.max(0, 1 - kappa * v) / v;
        double g = gamma.draw(random);
        if (ending != Fate.ALIVE && g >= m) {
            return -Math.max(Double.MIN_VALUE, Math.min(t, timeToAbsorption(y * y / (2 * g))));
        }
        // A Poisson count is 0 if an exponential passes its mean, and otherwise 1 more than that of the rest.
        return Math.sqrt(
                v * (ending != Fate.ALIVE ? planar(m - g, random) : g + planar(m - random.exponential(), random)));
    }

    /** Gamma(1 + Poisson(mean)), which is half the squared length of a shifted Gaussian in the plane; 0 if mean ≤ 0. */
    private static double planar(double mean, BlockRandom random) {
        if (mean <= 0) {
            return 0;
        }
        double along = Math.sqrt(2 * mean) + random.gaussian();
        double across = random.gaussian();
        return (along * along + across * across) / 2;
    }

    /** Solves (e^(2κt) − 1)/(2κ) = clock. */
    private double timeToAbsorption(double clock) {
        return kappa == 0 ? clock : StrictMath.log1p(2 * kappa * clock) / (2 * kappa);
    }

    /**
     * Moves the path to a distance from the end. In the tip it counts as on the junction, and keeps that distance as
     * its depth.
     */
    public void moveTo(PathState path, double duration, double y) {
        boolean inTip = y < tipLength;
        path.depth = inTip ? y : Double.NaN;
        path.move(duration, junctionSide.y(inTip ? 0 : y - tipLength), inTip ? junction : PathState.INSIDE);
    }
}
