package io.skewsim.internal.sampling.walk.interior;

import io.skewsim.internal.compile.lamperti.DriftFlow;
import io.skewsim.internal.compile.lamperti.Region;
import io.skewsim.internal.compile.lamperti.WeightBounds;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.sampling.walk.move.PlanningContext;
import io.skewsim.internal.sampling.walk.move.ThinningRate;
import java.util.List;
import java.util.stream.IntStream;

/** Plans a {@link MovingFrameMove}, by doubling the width of its core for as long as that makes it cheaper. */
record MovingFramePlanner(PlanningContext planning, Region region) {
    private static final int TRIAL_STRIPS = 8;
    private static final int STRIPS = 32;
    private static final double RATIO = 2;

    /** A proposal costs 1.6 times as much as one of an {@link IntervalMove}. */
    private static final double LOG_COST = StrictMath.log(1.6);

    /** The flow runs on beyond its core by this share of the core, so that no move is cut very short. */
    private static final double RUN_OUT = 0.5;

    /** The most that b may vary along the flow, as a factor. The flow is then close to a polynomial of low degree. */
    private static final double MOST_CHANGE = 3;

    /** The most cells that a flow may cross. Bounding the flow's error on one takes a polynomial of degree 81. */
    private static final int MOST_CELLS = 24;

    /** The rounding error of Φ, as a multiple of those of its largest terms, b² and bb′y. */
    private static final double ROUNDINGS = 8;

    /** Returns the best move for a core that begins at an edge and is at least so wide. */
    CandidateMove from(double edge, double narrowest) {
        CandidateMove best = CandidateMove.NONE;
        for (double width = narrowest; ; width *= RATIO) {
            CandidateMove wider = design(new Interval(edge, edge + width));
            if (!(wider.logCost() < best.logCost())) {
                return best;
            }
            best = wider;
        }
    }

    private CandidateMove design(Interval core) {
        double more = RUN_OUT * core.width();
        Interval span = region.drift(core.lower()) > 0
                ? new Interval(core.lower(), core.upper() + more)
                : new Interval(core.lower() - more, core.upper());
        if (!(core.width() > 0 && region.extent().encloses(span))
                || region.cellsIn(span) > MOST_CELLS
                || !variesWithin(region.driftBounds(span), MOST_CHANGE)) {
            return CandidateMove.NONE;
        }
        DriftFlow flow = new DriftFlow(region, span);
        double room = Math.min(
                        flow.span().lower() - region.lower(),
                        region.upper() - flow.span().upper())
                / 2;
        if (!(room > 0 && variesWithin(flow.speeds(), 2 * MOST_CHANGE))) {
            return CandidateMove.NONE;
        }
        DriftFlow.Tube thin = flow.tube(0);
        double radius = Math.min(
                room,
                1 / Math.sqrt(thin.slope().magnitude() + Math.sqrt(thin.bend().magnitude()) + 1 / flow.duration()));
        if (!(radius > 0) || region.cellsIn(span.widened(radius)) > 2 * MOST_CELLS) {
            return CandidateMove.NONE;
        }
        return design(core, flow, radius);
    }

    private static boolean variesWithin(Interval drift, double factor) {
        return drift.abs().upper() <= factor * drift.abs().lower() && !drift.isZero();
    }

    private CandidateMove design(Interval core, DriftFlow flow, double radius) {
        DriftFlow.Tube tube = flow.tube(radius);
        double speed = flow.speeds().magnitude();
        double rounding = ROUNDINGS
                * speed
                * (Math.ulp(speed)
                        + tube.slope().magnitude() * Math.ulp(flow.span().magnitude()));
        double error = Math.max(
                rounding * flow.duration(), speed * Math.ulp(flow.span().magnitude()));
        if (!(error <= Exactness.TOLERANCE / 10)) {
            return CandidateMove.NONE;
        }
        // Noise takes radius² to leave the interval, and a move that has not by twice that time is stopped.
        double stopRate = planning.observationRate + 1.2 / (radius * radius) + 1 / flow.duration();
        ThinningRate thinning = ThinningRate.best(
                new DriftFlow.Instant(flow, 0),
                Interval.ZERO,
                new Interval(-radius, radius),
                strips(tube, radius, TRIAL_STRIPS),
                stopRate,
                rounding * 10 / Exactness.TOLERANCE);
        return new CandidateMove(core, thinning.logCost() + LOG_COST, () -> {
            List<WeightBounds> fine = strips(tube, radius, STRIPS);
            return new MovingFrameMove(
                    flow, radius, ThinningRate.atLeast(thinning.ringRate(), fine), fine, region.kills());
        });
    }

    private static List<WeightBounds> strips(DriftFlow.Tube tube, double radius, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> tube.on(new Interval(i, i + 1).map(edge -> radius * (2 * edge / count - 1))))
                .toList();
    }
}
