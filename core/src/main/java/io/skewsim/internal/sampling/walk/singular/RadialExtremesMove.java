package io.skewsim.internal.sampling.walk.singular;

import io.skewsim.internal.compile.lamperti.JunctionSide;
import io.skewsim.internal.compile.lamperti.RadialResidual;
import io.skewsim.internal.compile.lamperti.WeightBounds;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.singular.SingularTip;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.BridgePassage.Hit;
import io.skewsim.internal.sampling.walk.move.IntervalProposal;
import io.skewsim.internal.sampling.walk.move.KillingAtRing;
import io.skewsim.internal.sampling.walk.move.Move;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;
import io.skewsim.internal.sampling.walk.move.RunningExtremes;
import io.skewsim.internal.sampling.walk.move.ThinningRate;

/**
 * The move beside a singular end that also draws the path's extremes, by the distance y from the end. Within an inner
 * radius, where the time spent is negligible, the scale function gives the least distance on the way out. Once the path
 * has touched a reflecting end, only the other extreme can change, and a {@link RadialMove} that keeps within it is
 * made if that lasts longer. Otherwise the move is as follows.
 *
 * <p>Reference: Brownian motion without drift.
 *
 * <p>Stopping rule: the first of a ring, a time limit and the exit from an interval about y, whose width is a share of
 * y.
 *
 * <p>Weight: e^ΔB, times 1 − φ/λ after a ring. B is (δ − 1)/2·log y + B̃, and φ is (δ − 1)(δ − 3)/(8y²) + φ̃, where B̃
 * and φ̃ are the residual's.
 *
 * <p>See docs/methods/extremes.md, on singular ends.
 */
final class RadialExtremesMove implements Move {
    private static final long serialVersionUID = 1;

    /**
     * The inner radius is at most this share of the tip's length, so that the drift within it is the Bessel process's.
     */
    private static final double INNER_SHARE_OF_TIP = 1e-3;
    /**
     * At an absorbing end it is also at most this share of the path's greatest distance, which sets the scale of its
     * exit time.
     */
    private static final double INNER_SHARE_OF_EXTREME = 3e-5;
    /** The square of a smaller radius would be near underflow. */
    private static final double LEAST_INNER_RADIUS = 1e-140;
    /** A move in the interval about y lasts about this many y². */
    private static final double INTERVAL_TIME = 0.1;

    private final RadialMove radial;
    private final Side end;
    private final Fate ending;
    private final JunctionSide junctionSide;
    private final double tipLength;
    private final double dimension;
    private final double innerRadius;
    private final boolean kills;
    /** The model's weights less those of the Bessel process. */
    private final RadialResidual residual;

    /** The residual's bounds, and a bound on its drift |b̃|. Both hold up to the distance {@link #reach}. */
    private final WeightBounds bounds;

    private final double steepest;
    private final double reach;

    RadialExtremesMove(
            RadialMove radial,
            Junction.Singular junction,
            JunctionSide junctionSide,
            RadialResidual residual,
            double reach,
            WeightBounds bounds,
            double firstTime) {
        this.radial = radial;
        this.junctionSide = junctionSide;
        this.residual = residual;
        this.reach = reach;
        this.bounds = bounds;
        SingularTip tip = junction.tip();
        end = tip.side();
        ending = radial.proposal.ending;
        tipLength = tip.length();
        dimension = tip.dimension();
        kills = junctionSide.region().kills() || tip.killing().size() > 0;
        steepest = residual.steepest(reach);
        // From the end, a path takes the mean time y²/δ to get to y.
        double slowness = junction.absorbs() ? 1 : Math.min(1, dimension);
        innerRadius =
                Math.min(INNER_SHARE_OF_TIP * tipLength, Math.sqrt(Exactness.HARMLESS * firstTime * slowness) / 2);
    }

    @Override
    public double core() {
        return radial.core();
    }

    @Override
    public void advance(PathState path, MoveVariates variates) {
        double y = radial.proposal.depthOf(path);
        double nearest = depthOf(path.extremes, end);
        double furthest = Math.max(y, depthOf(path.extremes, end.opposite()));
        double inner = Math.max(
                LEAST_INNER_RADIUS,
                ending == Fate.ALIVE ? innerRadius : Math.min(innerRadius, INNER_SHARE_OF_EXTREME * furthest));
        if (nearest == 0
                && ending == Fate.ALIVE
                && furthest > inner
                && radial.longestMove(y, furthest) > INTERVAL_TIME * y * y) {
            radial.advance(path, variates, furthest);
            return;
        }
        RunningExtremes local = path.extremes.scratch();
        local.begin(0, y);
        local.reach(Side.LOWER, 0, nearest);
        local.reach(Side.UPPER, 0, furthest);
        if (y <= inner) {
            leaveInnerRadius(path, y, 2 * inner, local, variates.random);
        } else {
            while (!acceptsInInterval(path, y, local, variates.random)) {
                variates.countRejection();
            }
        }
        variates.countMove();
        if (local.place(Side.LOWER) < nearest) {
            record(path.extremes, end, local.place(Side.LOWER));
        }
        if (local.place(Side.UPPER) > furthest) {
            record(path.extremes, end.opposite(), local.place(Side.UPPER));
        }
    }

    /** Returns an extreme's distance from the end, or infinity if it lies beyond the nearest region. */
    private double depthOf(RunningExtremes extremes, Side side) {
        int region = extremes.region(side);
        if (region == junctionSide.regionIndex()) {
            return tipLength + junctionSide.sign() * (extremes.place(side) - junctionSide.origin());
        }
        return region == junctionSide.regionIndex() + end.sign()
                ? Math.abs(extremes.place(side))
                : Double.POSITIVE_INFINITY;
    }

    private void record(RunningExtremes extremes, Side side, double depth) {
        if (depth < tipLength) {
            extremes.reachInTip(side, end, junctionSide.regionIndex(), depth);
        } else {
            extremes.reach(side, junctionSide.regionIndex(), junctionSide.y(depth - tipLength));
        }
    }

    /**
     * Takes the path in no time to the distance {@code top}, or to the end if that absorbs it first, and draws its
     * least distance. With the scale function s = y^(2−δ), or log y, it gets to m before the top with probability
     * (s(top) − s(y))/(s(top) − s(m)).
     */
    private void leaveInnerRadius(PathState path, double y, double top, RunningExtremes local, BlockRandom random) {
        double power = 2 - dimension;
        double logShare = StrictMath.log(y / top);
        double level = random.uniform();
        double fall = StrictMath.expm1(power * logShare) / level;
        boolean touches = y == 0 || (power > 0 && fall <= -1);
        local.reach(
                Side.LOWER,
                0,
                touches ? 0 : top * StrictMath.exp(power == 0 ? logShare / level : StrictMath.log1p(fall) / power));
        if (touches && ending != Fate.ALIVE) {
            path.fate = ending;
            radial.proposal.moveTo(path, 0, 0);
        } else {
            local.reach(Side.UPPER, 0, top);
            radial.proposal.moveTo(path, 0, top);
        }
    }

    /**
     * Makes one proposal in the interval about y, with a ring rate and a ceiling that are worked out for that interval.
     */
    private boolean acceptsInInterval(PathState path, double y, RunningExtremes local, BlockRandom random) {
        double half = (dimension - 1) / 2;
        double width = Math.min(Math.min(y / Math.max(2, 2 * Math.abs(half)), reach - y), 0.5 / steepest);
        double pole = half * (half - 1) / 2;
        double atNearest = pole / ((y - width) * (y - width));
        double deficit = Math.max(0, -atNearest) + Math.max(0, -bounds.phi().lower());
        double ringRate = Math.max(deficit, Math.max(0, atNearest) + Math.max(0, bounds.leastRingRate()));
        double limit = Math.min(path.timeLeft, 2 * width * width);
        double t = Math.min(limit, random.exponential() / ringRate);
        double travel = Math.sqrt(t) * random.gaussian();
        Hit exit = IntervalProposal.drawExit(width, width, travel, t, random);
        boolean exits = exit != Hit.NEITHER;
        double to = y + (exits ? IntervalProposal.sign(exit) * width : travel);
        if (!exits && !IntervalProposal.endsInside(width, width, travel)) {
            return false;
        }
        boolean rings = !exits && t < limit;
        double ringsLeft = ringRate - pole / (to * to);
        double level = random.uniform()
                * ThinningRate.ringCeiling(deficit, ringRate)
                * Math.pow((y + Math.copySign(width, half)) / to, half);
        // The residual is dear to evaluate, and deep in the tip its bounds decide.
        double least =
                (1 - 2 * steepest * width) * (rings ? (ringsLeft - bounds.phi().upper()) / ringRate : 1);
        double most = rings ? (ringsLeft - bounds.phi().lower()) / ringRate : 1;
        if (level >= most) {
            return false;
        }
        if (level >= least) {
            double weight = Math.exp(residual.potential(to) - residual.potential(y) - steepest * width)
                    * (rings ? (ringsLeft - residual.phi(to)) / ringRate : 1);
            if (level >= Exactness.checked(weight, least, most, 1)) {
                return false;
            }
        }
        if (exits) {
            t = IntervalProposal.drawExitTime(exit, width, width, travel, t, random);
        }
        IntervalProposal.drawExtremes(exit, local, 0, y, to, t, y - width, y + width);
        radial.proposal.moveTo(path, t, to);
        if (rings && kills) {
            KillingAtRing.strike(residual, ringsLeft, path, to, random);
        }
        return true;
    }
}
