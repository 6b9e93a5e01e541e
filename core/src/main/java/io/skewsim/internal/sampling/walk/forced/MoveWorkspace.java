package io.skewsim.internal.sampling.walk.forced;

import io.skewsim.internal.compile.forcing.ForcingCurves;
import io.skewsim.internal.compile.forcing.TermTable;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.numeric.Polynomials;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import java.util.stream.Stream;

/** The time at which a move under a forcing begins, and the working memory of such moves. For one thread. */
public final class MoveWorkspace implements MoveVariates.Workspace {
    /** For the two sides of a junction; a move elsewhere takes the first. */
    final ForcedWeight[] boxes = {new ForcedWeight(this), new ForcedWeight(this)};

    /** Each kind of move has the radius that has lately suited the path. */
    final AdaptiveRadius inRegion = new AdaptiveRadius();

    final AdaptiveRadius atJunction = new AdaptiveRadius();
    final AdaptiveRadius atEnd = new AdaptiveRadius();
    public final ForcedIntervalMove intervalMove = new ForcedIntervalMove(this);
    final ForcedBallMove.BallWeights ballWeights = new ForcedBallMove.BallWeights(this);

    final ForcedRadialMove.RadialBounds radialBounds = new ForcedRadialMove.RadialBounds();

    ForcingCurves forcing;

    /** The weight of each term of a {@link TermTable} now, and the bounds on its slope in this period. */
    double[] weights = new double[0];

    double[] slopes = new double[0];

    /** How many of those terms are drifts, and in all. */
    int drifts;

    int terms;

    private int timeCell;
    private double inverseRadius;
    private double u;

    /** Returns the workspace of a stream, which is made on first use. */
    public static MoveWorkspace of(MoveVariates variates) {
        if (variates.workspace == null) {
            variates.workspace = new MoveWorkspace();
        }
        return (MoveWorkspace) variates.workspace;
    }

    /** A path enters a leg. Its draws then depend on no earlier path. */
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

    public void begin(int next) {
        timeCell = next;
        inverseRadius = 2 / forcing.curves().length(timeCell);
        for (int term = 0; term < terms; term++) {
            boolean isRest = term == drifts - 1;
            slopes[2 * term] = isRest ? 0 : leastSlope(curveOf(term));
            slopes[2 * term + 1] = isRest ? 0 : mostSlope(curveOf(term));
        }
    }

    /** On the clock, from the period's start. */
    public void set(double time) {
        u = time * inverseRadius - 1;
        for (int term = 0; term < terms; term++) {
            weights[term] = weight(term, 0);
        }
    }

    boolean isInstant() {
        return forcing.curves().isInstant(timeCell);
    }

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

    /** Whether a wall that moves bounds a region of a chain on one side. */
    boolean hasMovingWall(UnitDiffusion diffusion, int region, Side side) {
        return forcing.moves(side) && region == (side == Side.LOWER ? 0 : diffusion.regionCount() - 1);
    }

    /** Bounds the speed of such a wall toward a side, from now on for a time. */
    double speedToward(Side toward, Side wall, double time) {
        int curve = forcing.speed(wall);
        return toward.sign() * value(curve, 0)
                + time * Math.max(0, toward == Side.UPPER ? mostSlope(curve) : -leastSlope(curve));
    }
}
