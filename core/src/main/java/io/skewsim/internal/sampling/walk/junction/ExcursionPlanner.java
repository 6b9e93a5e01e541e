package io.skewsim.internal.sampling.walk.junction;

import io.skewsim.internal.compile.lamperti.JunctionSide;
import io.skewsim.internal.compile.lamperti.Region;
import io.skewsim.internal.compile.lamperti.SkewPoint;
import io.skewsim.internal.compile.lamperti.WeightBounds;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.walk.move.KillingAtRing;
import io.skewsim.internal.sampling.walk.move.Move;
import io.skewsim.internal.sampling.walk.move.MoveAcceptance;
import io.skewsim.internal.sampling.walk.move.PlanningContext;
import io.skewsim.internal.sampling.walk.move.ThinningRate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Gives a junction's {@link ExcursionMove} the radius and λ with the least work for each unit of time. */
public record ExcursionPlanner(PlanningContext planning, SkewPoint skewPoint) {
    private static final int TRIAL_STRIPS = 12;
    private static final int STRIPS = 48;
    /** An accepted move, with its heights and the move that brings the path back, costs about this many proposals. */
    private static final double COST_OF_ACCEPTING = 4;
    /**
     * The proposals for a move of weight 1: the mass of those that stop inside, plus that of those that hit the radius.
     */
    private static final double PROPOSALS = 1.5;
    /** The most that the local time may add to the log weight. */
    private static final double MOST_GAIN = 0.5;

    private record ExcursionDesign(ExcursionMove.Geometry geometry, double ringRate, double logCost)
            implements PlanningContext.MoveDesign {}

    /** {@code plain} is the junction's move where no extreme is within its reach. */
    public Move plan(BallMove plain, int index, Optional<ElasticBoundary> elastic) {
        ExcursionMove.Geometry best = BallPlanner.bestRadius(skewPoint, this::design).geometry;
        Map<Side, List<WeightBounds>> strips = new EnumMap<>(Side.class);
        Side.BOTH.stream()
                .filter(side -> skewPoint.share(side) > 0)
                .forEach(side -> strips.put(side, strips(side, best.radius(), STRIPS)));
        double ringRate = ThinningRate.atLeast(
                best.ringRate(), strips.values().stream().flatMap(List::stream).toList());
        ExcursionMove.Geometry geometry =
                new ExcursionMove.Geometry(best.radius(), ringRate, best.mostLocalTime(), best.gain());
        List<ExcursionMove.OpenSide> open = strips.entrySet().stream()
                .map(side -> openSide(skewPoint.side(side.getKey()), side.getValue(), geometry))
                .toList();
        return new ExcursionMove(plain, index, skewPoint, geometry, open, elastic);
    }

    private ExcursionMove.OpenSide openSide(
            JunctionSide junctionSide, List<WeightBounds> strips, ExcursionMove.Geometry geometry) {
        Region.View view = junctionSide.region().view(0, junctionSide.origin());
        return new ExcursionMove.OpenSide(
                junctionSide,
                skewPoint.share(junctionSide.side()),
                StrictMath.exp(MoveAcceptance.logCeiling(strips, geometry.ringRate())),
                MoveAcceptance.of(view, span(junctionSide, geometry.radius()), strips, geometry.ringRate()),
                KillingAtRing.orNull(view, geometry.ringRate()));
    }

    private static Interval span(JunctionSide junctionSide, double radius) {
        return Interval.between(junctionSide.origin(), junctionSide.y(radius));
    }

    /** Bounds the weights on one side, in the order of rising y. A side that no path enters has no strips. */
    private List<WeightBounds> strips(Side side, double radius, int count) {
        JunctionSide junctionSide = skewPoint.side(side);
        Interval span = span(junctionSide, radius);
        planning.countBounding(junctionSide.region(), span, count);
        return junctionSide
                .region()
                .view(0, junctionSide.origin())
                .strips(span.lower(), span.width() / count, skewPoint.share(side) > 0 ? count : 0);
    }

    private ExcursionDesign design(double radius) {
        List<WeightBounds> below = strips(Side.LOWER, radius, TRIAL_STRIPS);
        List<WeightBounds> above = strips(Side.UPPER, radius, TRIAL_STRIPS);
        double theta = skewPoint.theta();
        double mostLocalTime = theta < 0 ? Math.min(3 * radius, -MOST_GAIN / theta) : Double.POSITIVE_INFINITY;
        double gain = theta < 0 ? -theta * mostLocalTime : 0;
        double speed = 1 / radius
                + Side.BOTH.stream()
                        .mapToDouble(side -> skewPoint.share(side)
                                * Math.abs(skewPoint.side(side).outwardDrift(0)))
                        .sum();
        double stopRate = planning.observationRate + speed * (1.5 / radius + 1 / mostLocalTime);
        return Arrays.stream(ThinningRate.candidates(WeightBounds.over(
                        Stream.concat(below.stream(), above.stream()).toList())))
                .mapToObj(ringRate -> {
                    double lower = StrictMath.exp(MoveAcceptance.logCeiling(below, ringRate) + gain);
                    double upper = StrictMath.exp(MoveAcceptance.logCeiling(above, ringRate) + gain);
                    double proposals =
                            PROPOSALS * (skewPoint.share(Side.LOWER) * lower + skewPoint.share(Side.UPPER) * upper);
                    double logCost = StrictMath.log((proposals + COST_OF_ACCEPTING) * (stopRate + ringRate));
                    return new ExcursionDesign(
                            new ExcursionMove.Geometry(radius, ringRate, mostLocalTime, gain), ringRate, logCost);
                })
                .min(Comparator.comparingDouble(ExcursionDesign::logCost))
                .orElseThrow();
    }
}
