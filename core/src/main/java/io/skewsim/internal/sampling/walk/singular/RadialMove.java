package io.skewsim.internal.sampling.walk.singular;

import io.skewsim.internal.compile.lamperti.JunctionSide;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.ExponentialSqueeze;
import io.skewsim.internal.sampling.variate.GammaSampler;
import io.skewsim.internal.sampling.variate.Squeeze;
import io.skewsim.internal.sampling.walk.move.KillingAtRing;
import io.skewsim.internal.sampling.walk.move.Move;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;
import java.util.Optional;

/**
 * The move beside a singular end, by the distance y from it. The reference is the radial Ornstein-Uhlenbeck process of the
 * end's dimension δ, stopped at a ring, at a time limit or by absorption. The limit keeps it within a radius.
 */
public final class RadialMove implements Move {
    private static final long serialVersionUID = 1;

    /**
     * How the move is set up.
     *
     * @param radius from the end; the weight is bounded within it
     * @param core from the tip's edge; paths within it take this move
     * @param longest a limit on its time where no observation is due
     */
    public record Geometry(
            double kappa, double ringRate, double radius, double core, RadialTimeLimit timeLimit, double longest) {}

    private final int junction;
    private final Fate ending;
    private final JunctionSide junctionSide;
    private final double tipLength;
    private final double kappa;
    private final double meanRingTime;
    private final double radius;
    private final double core;
    private final RadialTimeLimit timeLimit;
    private final double longest;

    /** Null where the reference is the process itself. */
    private final Squeeze acceptance;

    /** Null where no path dies. */
    private final KillingAtRing killing;

    /** Of shape 1 − δ/2 if the end absorbs, else δ/2. */
    private final GammaSampler gamma;

    public RadialMove(
            int junction,
            Junction.Singular end,
            JunctionSide junctionSide,
            Geometry geometry,
            Optional<Squeeze> weights,
            Optional<KillingAtRing> deaths) {
        killing = deaths.orElse(null);
        this.junction = junction;
        this.junctionSide = junctionSide;
        acceptance = weights.orElse(null);
        ending = end.absorbs() ? Fate.absorbed(end.tip().side()) : Fate.ALIVE;
        tipLength = end.tip().length();
        kappa = geometry.kappa;
        meanRingTime = 1 / geometry.ringRate;
        radius = geometry.radius;
        core = geometry.core;
        timeLimit = geometry.timeLimit;
        longest = geometry.longest;
        double half = end.tip().dimension() / 2;
        gamma = new GammaSampler(end.absorbs() ? 1 - half : half);
    }

    @Override
    public double core() {
        return core;
    }

    @Override
    public void advance(PathState path, MoveVariates variates) {
        advance(path, variates, radius);
    }

    /** The path's distance from the end. */
    public double depthOf(PathState path) {
        return Double.isNaN(path.depth)
                ? tipLength + junctionSide.sign() * (path.y - junctionSide.origin())
                : path.depth;
    }

    /** How long a move from y may last, if it is to keep within a distance of the end. */
    double longestMove(double y, double within) {
        return Math.min(longest, timeLimit.longestMove(Math.min(radius, within) - y));
    }

    void advance(PathState path, MoveVariates variates, double within) {
        double y = depthOf(path);
        if (hasAbsorbed(path, y)) {
            return;
        }
        double limit = Math.min(path.timeLeft, longestMove(y, within));
        while (!accepts(path, y, limit, variates.random)) {
            variates.countRejection();
        }
        variates.countMove();
    }

    /** A path on an end that absorbs goes to its junction, and from there ends. */
    public boolean hasAbsorbed(PathState path, double y) {
        if (y != 0 || ending == Fate.ALIVE) {
            return false;
        }
        path.fate = path.junction == junction ? ending : Fate.ALIVE;
        moveTo(path, 0, 0);
        return true;
    }

    /**
     * The reference from y after a time t or, if it is absorbed sooner, minus the time of that. With v = (1 − e^(−2κt))/κ and
     * m = y²e^(−2κt)/v, y² becomes v·Gamma(δ/2 + Poisson(m)). If the end absorbs, it does so when G ~ Gamma(1 − δ/2) passes m,
     * and otherwise y² becomes v·Gamma(1 + Poisson(m − G)).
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

    private boolean accepts(PathState path, double y, double limit, BlockRandom random) {
        double ringTime = acceptance == null ? limit : meanRingTime * random.exponential();
        double t = Math.min(ringTime, limit);
        double to = propose(y, t, random);
        if (to < 0) {
            boolean accepted = isAccepted(false, 0, random);
            if (accepted) {
                moveTo(path, -to, 0);
            }
            return accepted;
        }
        if (!(to < radius && isAccepted(ringTime < limit, to, random))) {
            return false;
        }
        moveTo(path, t, to);
        if (killing != null && ringTime < limit) {
            killing.strike(path, to, random);
        }
        return true;
    }

    private boolean isAccepted(boolean ring, double y, BlockRandom random) {
        return acceptance == null || acceptance.exceeds(ring ? 1 : 0, y, random.uniform());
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

    public void moveTo(PathState path, double duration, double y) {
        boolean inTip = y < tipLength;
        path.depth = inTip ? y : Double.NaN;
        path.move(duration, junctionSide.y(inTip ? 0 : y - tipLength), inTip ? junction : PathState.INSIDE);
    }
}
