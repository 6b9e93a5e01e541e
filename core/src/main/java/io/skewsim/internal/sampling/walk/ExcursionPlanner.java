package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.chain.Bounds;
import io.skewsim.internal.compile.chain.Flank;
import io.skewsim.internal.compile.chain.Fork;
import io.skewsim.internal.compile.chain.Region;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Gives a junction's {@link Excursions} the radius and λ with the least work for each unit of time. */
record ExcursionPlanner(Planning planning, Fork fork) {
    private static final int TRIAL_STRIPS = 12;
    private static final int STRIPS = 48;
    /** An accepted move, with its heights and the move that brings the path back, costs about this many proposals. */
    private static final double COST_OF_ACCEPTING = 4;
    /** Of a move's own mass and that of hitting the radius, together. */
    private static final double PROPOSALS = 1.5;
    /** The most that the local time may add to the log weight. */
    private static final double MOST_GAIN = 0.5;

    private record Design(Excursions.Layout layout, double ringRate, double logCost) implements Planning.Design {}

    /** {@code plain} is the junction's usual move. */
    Excursions plan(Ball plain, int index, Optional<Uptake.Terms> uptake) {
        Excursions.Layout best = Planning.bestRadius(fork, this::design).layout;
        Map<Side, List<Bounds>> strips = new EnumMap<>(Side.class);
        Side.BOTH.stream()
                .filter(side -> fork.share(side) > 0)
                .forEach(side -> strips.put(side, strips(side, best.radius(), STRIPS)));
        double ringRate = Clocking.atLeast(
                best.ringRate(), strips.values().stream().flatMap(List::stream).toList());
        Excursions.Layout layout = new Excursions.Layout(best.radius(), ringRate, best.mostLocalTime(), best.gain());
        List<Excursions.Half> halves = strips.entrySet().stream()
                .map(side -> half(fork.flank(side.getKey()), side.getValue(), layout))
                .toList();
        return new Excursions(plain, index, fork, layout, halves, uptake);
    }

    private Excursions.Half half(Flank flank, List<Bounds> strips, Excursions.Layout layout) {
        Region.View view = flank.region().view(0, flank.origin());
        return new Excursions.Half(
                flank,
                fork.share(flank.side()),
                StrictMath.exp(Acceptance.logCeiling(strips, layout.ringRate())),
                Acceptance.of(view, span(flank, layout.radius()), strips, layout.ringRate()),
                flank.region().kills() ? new Hazard(view, layout.ringRate()) : null);
    }

    private static Interval span(Flank flank, double radius) {
        return Interval.between(flank.origin(), flank.y(radius));
    }

    /** By rising y; none on a closed side. */
    private List<Bounds> strips(Side side, double radius, int count) {
        Flank flank = fork.flank(side);
        Interval span = span(flank, radius);
        planning.survey(flank.region(), span, count);
        return flank.region()
                .view(0, flank.origin())
                .strips(span.lower(), span.width() / count, fork.share(side) > 0 ? count : 0);
    }

    private Design design(double radius) {
        List<Bounds> below = strips(Side.LOWER, radius, TRIAL_STRIPS);
        List<Bounds> above = strips(Side.UPPER, radius, TRIAL_STRIPS);
        double theta = fork.theta();
        double mostLocalTime = theta < 0 ? Math.min(3 * radius, -MOST_GAIN / theta) : Double.POSITIVE_INFINITY;
        double gain = theta < 0 ? -theta * mostLocalTime : 0;
        double speed = 1 / radius
                + Side.BOTH.stream()
                        .mapToDouble(side ->
                                fork.share(side) * Math.abs(fork.flank(side).outwardDrift(0)))
                        .sum();
        double stopRate = planning.observationRate + speed * (1.5 / radius + 1 / mostLocalTime);
        return Arrays.stream(Planning.ringRates(Bounds.over(
                        Stream.concat(below.stream(), above.stream()).toList())))
                .mapToObj(ringRate -> {
                    double lower = StrictMath.exp(Acceptance.logCeiling(below, ringRate) + gain);
                    double upper = StrictMath.exp(Acceptance.logCeiling(above, ringRate) + gain);
                    double proposals = PROPOSALS * (fork.share(Side.LOWER) * lower + fork.share(Side.UPPER) * upper);
                    double logCost = StrictMath.log((proposals + COST_OF_ACCEPTING) * (stopRate + ringRate));
                    return new Design(new Excursions.Layout(radius, ringRate, mostLocalTime, gain), ringRate, logCost);
                })
                .min(Comparator.comparingDouble(Design::logCost))
                .orElseThrow();
    }
}
