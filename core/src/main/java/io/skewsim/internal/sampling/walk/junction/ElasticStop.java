package io.skewsim.internal.sampling.walk.junction;

import io.skewsim.internal.compile.lamperti.SkewPoint;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.BridgePassage.Hit;
import io.skewsim.internal.sampling.walk.move.IntervalProposal;
import io.skewsim.internal.sampling.walk.move.PathState;
import java.io.Serializable;

/**
 * The end of a {@link BallMove} from an {@link ElasticBoundary} whose clock on the local time rings before any other
 * stop.
 *
 * <p>Reference: reflected Brownian motion. Its local time gets to ℓ before R gets to the radius r as, and when, a
 * Brownian motion from 0 leaves (ℓ − r, ℓ) at ℓ, so that exit is drawn in its place.
 *
 * <p>Stopping rule: the local time gets to ℓ. The proposal is rejected if R gets to r first, or if a ring or the time
 * limit comes first.
 *
 * <p>Weight: γ·e^(−θℓ) dℓ, where γ is the clock's rate and the ball's θ includes γ. The proposal draws ℓ from this
 * weight on (0, r).
 *
 * <p>See docs/methods/walk.md, on reactive walls and membranes.
 */
final class ElasticStop implements Serializable {
    private static final long serialVersionUID = 1;

    /** The integral of the weight over ℓ from 0 to the radius. */
    final double mass;

    private final ElasticBoundary elastic;
    private final Junction.SkewBrownian mirror;
    private final double theta;
    private final double radius;

    ElasticStop(ElasticBoundary elastic, SkewPoint skewPoint, double radius) {
        this.elastic = elastic;
        this.radius = radius;
        mirror = skewPoint.junction();
        theta = skewPoint.theta();
        mass = elastic.rate() * (theta * radius == 0 ? radius : -StrictMath.expm1(-theta * radius) / theta);
    }

    /** Makes the move, unless R gets to the radius first or it would end after the time t. */
    boolean accepts(PathState path, double t, BlockRandom random) {
        double fall = Math.abs(theta) * radius;
        double share = fall == 0 ? random.uniform() : random.exponentialBelow(fall) / fall;
        double localTime = radius * (theta < 0 ? 1 - share : share);
        double duration = timeToCover(localTime, t, random);
        if (!(duration < t)) {
            return false;
        }
        path.leave(mirror, localTime, elastic.onto());
        path.move(duration, elastic.onto().origin(), elastic.junction());
        path.fate = elastic.fate();
        return true;
    }

    /**
     * Draws when a Brownian motion first gets to 0 from a distance, in steps that are short enough for the series.
     * Returns infinity if it gets to the radius first, or takes longer than t.
     */
    private double timeToCover(double distance, double t, BlockRandom random) {
        double near = distance;
        for (double elapsed = 0; elapsed < t && near < radius; random.retry()) {
            if (near <= 0) {
                return elapsed;
            }
            double step = Math.min(t - elapsed, radius * radius / 2);
            double travel = Math.sqrt(step) * random.gaussian();
            Hit exit = IntervalProposal.drawExit(near, radius - near, travel, step, random);
            if (exit == Hit.LOWER) {
                return elapsed + IntervalProposal.drawExitTime(exit, near, radius - near, travel, step, random);
            }
            near = exit == Hit.UPPER ? radius : near + travel;
            elapsed = step == t - elapsed ? t : elapsed + step;
        }
        return Double.POSITIVE_INFINITY;
    }
}
