package io.skewsim.internal.sampling.walk.junction;

import io.skewsim.internal.compile.lamperti.JunctionSide;
import io.skewsim.internal.compile.lamperti.SkewPoint;
import io.skewsim.internal.compile.lamperti.WeightBounds;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.walk.move.PlanningContext;
import io.skewsim.internal.sampling.walk.move.ThinningRate;
import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * Plans a junction's {@link BallMove}, with the radius and ring rate that take the fewest proposals for each unit of
 * time.
 *
 * @param junctions how many the model has in all
 * @param elastic present at a reactive wall or a face of a membrane
 */
public record BallPlanner(PlanningContext planning, int junctions, Optional<ElasticBoundary> elastic) {
    /** This many strips are enough to compare designs. */
    private static final int TRIAL_STRIPS = 12;

    /** There is a strip for each 2% by which the weight varies. */
    private static final int STRIPS_PER_UNIT = 48;

    private static final int MOST_STRIPS = 96;

    /** With more junctions than this, the finest tables would pass the limit on memory. */
    private static final int MANY_JUNCTIONS = 1001;

    /** Each accepted move is followed by one inside a region, which costs about this many proposals. */
    private static final double COST_OF_RETURN = 1.5;

    /** A {@link BallCrossing} pays only if it takes fewer proposals than this. */
    private static final double CROSSING_PROPOSALS = 2;

    /** It also needs fewer rings and observations than this in the time radius², or few moves would get across. */
    private static final double CROSSING_STOPS = 1.5;

    private record BallDesign(BallBounds bounds, double ringRate, double logCost)
            implements PlanningContext.MoveDesign {}

    public BallMove plan(int index, SkewPoint centre) {
        // A path that an elastic boundary reflects has the further weight e^(−γL), as if θ were greater by γ.
        SkewPoint skewPoint = elastic.map(boundary -> new SkewPoint(
                        centre.junction(), centre.below(), centre.above(), centre.theta() + boundary.rate()))
                .orElse(centre);
        BallDesign design =
                bestRadius(skewPoint, radius -> design(BallBounds.of(skewPoint, radius, TRIAL_STRIPS, planning)));
        double radius = design.bounds.radius();
        WeightBounds overall = design.bounds.overall();
        double variation = overall.potential().width()
                + Math.abs(skewPoint.theta()) * radius
                + overall.phi().width() * radius * radius;
        int most = junctions > MANY_JUNCTIONS ? TRIAL_STRIPS : MOST_STRIPS;
        int strips = Math.max(1, (int) Math.min(most, 1 + STRIPS_PER_UNIT * variation));
        BallBounds bounds = BallBounds.of(skewPoint, radius, strips, planning);
        double ringRate = Math.max(design.ringRate, bounds.overall().leastRingRate());
        Optional<BallCrossing> crossing = Optional.of(new BallCrossing(index, skewPoint, radius, ringRate))
                .filter(candidate -> candidate.ceiling() < CROSSING_PROPOSALS
                        && (ringRate + planning.observationRate) * radius * radius < CROSSING_STOPS);
        return new BallMove(bounds, ringRate, crossing, elastic);
    }

    /** Picks the radius of a move from a junction, which may reach no further than the next junction. */
    static <T extends PlanningContext.MoveDesign> T bestRadius(SkewPoint skewPoint, DoubleFunction<T> design) {
        JunctionSide below = skewPoint.below();
        JunctionSide above = skewPoint.above();
        return PlanningContext.bestRadius(
                Math.max(Math.abs(below.origin()), Math.abs(above.origin())),
                Math.max(
                        below.region().cellWidth(below.origin()), above.region().cellWidth(above.origin())),
                Math.min(
                        BallHalf.of(skewPoint, Side.LOWER).room(),
                        BallHalf.of(skewPoint, Side.UPPER).room()),
                design);
    }

    private BallDesign design(BallBounds bounds) {
        double radius = bounds.radius();
        double speed = 3 / radius; // a Bessel(3) process takes radius²/3 to get there
        double typicalPhi = 0;
        for (BallBounds.HalfBounds half : bounds.halves()) {
            speed += half.side().speed();
            if (half.side().isOpen()) { // the path spends its time about a quarter of the way out
                typicalPhi += half.side().share()
                        * half.strips().get(bounds.count() / 4).phi().middle();
            }
        }
        double stopRate = planning.observationRate + speed / radius;
        BallDesign best = null;
        for (double ringRate : ThinningRate.candidates(bounds.overall())) {
            double proposals = new BallMove(bounds, ringRate, Optional.empty(), elastic).ceiling + COST_OF_RETURN;
            double logCost = StrictMath.log(proposals * (stopRate + ringRate - typicalPhi));
            if (best == null || logCost < best.logCost) {
                best = new BallDesign(bounds, ringRate, logCost);
            }
        }
        return best;
    }
}
