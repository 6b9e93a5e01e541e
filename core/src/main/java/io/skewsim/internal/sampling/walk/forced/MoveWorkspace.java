package io.skewsim.internal.sampling.walk.forced;

import io.skewsim.internal.compile.forcing.ForcingCurves;
import io.skewsim.internal.compile.forcing.TermTable;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.numeric.Polynomials;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import java.util.stream.Stream;

/**
 * The working memory of a stream's moves under a forcing, and the time at which the next begins. Times are on the
 * forcing's clock, and {@code elapsed} counts from that beginning. For one thread.
 */
public final class MoveWorkspace implements MoveVariates.Workspace {
    /** By {@link Side#index}, for the two sides of a junction. Any other move uses the first. */
    final ForcedWeight[] boxes = {new ForcedWeight(this), new ForcedWeight(this)};

    /** Each kind of move has the radius that has lately suited the path. */
    final AdaptiveRadius inRegion = new AdaptiveRadius();

    final AdaptiveRadius atJunction = new AdaptiveRadius();
    final AdaptiveRadius atEnd = new AdaptiveRadius();
    public final ForcedIntervalMove intervalMove = new ForcedIntervalMove(this);
    final ForcedBallMove.BallWeights ballWeights = new ForcedBallMove.BallWeights(this);

    final ForcedRadialMove.RadialBounds radialBounds = new ForcedRadialMove.RadialBounds();

    ForcingCurves forcing;

    /**
     * The present coefficient of each term of a {@link TermTable}, and its least and greatest slope in this time cell.
     */
    double[] weights = new double[0];

    double[] slopes = new double[0];

    /** How many of those terms belong to the drift, and how many there are in all. */
    int drifts;

    int terms;

    private int timeCell;
    private double inverseRadius;
    /** The present time, scaled to run from −1 to 1 across the time cell. */
    private double u;

    /** Returns the workspace of a stream, which is made on first use. */
    public static MoveWorkspace of(MoveVariates variates) {
        if (variates.workspace == null) {
            variates.workspace = new MoveWorkspace();
        }
        return (MoveWorkspace) variates.workspace;
    }

    /** Starts an epoch. The radii are reset, so that the draws of a path depend on no earlier path. */
    public void enter(ForcingCurves entered) {
        inRegion.forget();
        atJunction.forget();
        atEnd.forget();
        forcing = entered;
        drifts = entered.drifts() + 1;
        terms = drifts + entered.killings();
        if (weights.length < terms) {
            weights = new double[terms];
            slopes = new double[2 * terms];
            Stream.of(boxes).forEach(box -> box.resize(terms));
        }
    }

    /** Starts the time cell of this index. */
    public void begin(int next) {
        timeCell = next;
        inverseRadius = 2 / forcing.curves().length(timeCell);
        for (int term = 0; term < terms; term++) {
            boolean isRest = term == drifts - 1;
            slopes[2 * term] = isRest ? 0 : leastSlope(curveOf(term));
            slopes[2 * term + 1] = isRest ? 0 : mostSlope(curveOf(term));
        }
    }

    /** Sets the present time, which counts from the time cell's start. */
    public void set(double time) {
        u = time * inverseRadius - 1;
        for (int term = 0; term < terms; term++) {
            weights[term] = weight(term, 0);
        }
    }

    boolean isInstant() {
        return forcing.curves().isInstant(timeCell);
    }

    /** The last term of the drift has the coefficient 1 and no curve, so the killing's curves are one index lower. */
    private int curveOf(int term) {
        return term < drifts ? term : term - 1;
    }

    double weight(int term, double elapsed) {
        return term == drifts - 1 ? 1 : value(curveOf(term), elapsed);
    }

    double value(int curve, double elapsed) {
        return Polynomials.value(forcing.curves().polynomial(timeCell, curve), u + elapsed * inverseRadius);
    }

    double slope(int curve, double elapsed) {
        return Polynomials.slope(forcing.curves().polynomial(timeCell, curve), u + elapsed * inverseRadius)
                * inverseRadius;
    }

    double leastSlope(int curve) {
        return forcing.slopes(timeCell)[2 * curve];
    }

    double mostSlope(int curve) {
        return forcing.slopes(timeCell)[2 * curve + 1];
    }

    double wall(Side side, double elapsed) {
        return forcing.wall(side, timeCell, u + elapsed * inverseRadius);
    }

    /** Whether a moving wall bounds a region on one side. */
    boolean hasMovingWall(UnitDiffusion diffusion, int region, Side side) {
        return forcing.moves(side) && region == (side == Side.LOWER ? 0 : diffusion.regionCount() - 1);
    }

    /** Bounds the speed of a moving wall toward a side, from now on for a time. */
    double speedToward(Side toward, Side wall, double time) {
        int curve = forcing.speed(wall);
        return toward.sign() * value(curve, 0)
                + time * Math.max(0, toward == Side.UPPER ? mostSlope(curve) : -leastSlope(curve));
    }
}
