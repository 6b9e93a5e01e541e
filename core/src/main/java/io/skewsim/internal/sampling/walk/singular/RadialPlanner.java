package io.skewsim.internal.sampling.walk.singular;

import io.skewsim.internal.compile.lamperti.JunctionSide;
import io.skewsim.internal.compile.lamperti.RadialResidual;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.lamperti.WeightBounds;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.singular.SingularTip;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.sampling.walk.move.KillingAtRing;
import io.skewsim.internal.sampling.walk.move.Move;
import io.skewsim.internal.sampling.walk.move.MoveAcceptance;
import io.skewsim.internal.sampling.walk.move.PlanningContext;
import io.skewsim.internal.sampling.walk.move.ThinningRate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Plans the move at a singular end, with the radius, κ and λ that take the fewest proposals for each unit of time. */
public final class RadialPlanner {
    private static final int TRIAL_STRIPS = 16;
    private static final int STRIPS = 256;

    /** At a distance y from a pole of the drift, interval moves take about this many proposals in the time y². */
    private static final double INTERVAL_MOVE_RATE = 4;

    /** The ratio of one core that is tried to the next. */
    private static final double RATIO = 1.2;

    private record RadialDesign(
            RadialResidual residual,
            double kappa,
            double ringRate,
            double radius,
            RadialTimeLimit timeLimit,
            double logProposals,
            double logCost)
            implements PlanningContext.MoveDesign {}

    private final PlanningContext planning;
    private final UnitDiffusion diffusion;
    private final int index;
    private final Junction.Singular end;
    private final SingularTip tip;
    private final JunctionSide junctionSide;

    /** The model's weights less those of a Bessel process, which has κ = 0. */
    private final RadialResidual besselResidual;

    public RadialPlanner(PlanningContext planning, UnitDiffusion diffusion, int index, Junction.Singular end) {
        this.planning = planning;
        this.diffusion = diffusion;
        this.index = index;
        this.end = end;
        tip = end.tip();
        junctionSide = diffusion.inside(tip.side());
        besselResidual = new RadialResidual(tip, junctionSide, 0);
    }

    public Move plan() {
        double whole = tip.length() + junctionSide.length();
        if (isOwnReference(whole)) {
            RadialMove.Geometry geometry =
                    new RadialMove.Geometry(0, whole, junctionSide.length(), RadialTimeLimit.NONE, planning.horizon);
            return new RadialMove(
                    new RadialProposal(index, end, junctionSide, chordTo(whole)),
                    geometry,
                    Optional.empty(),
                    Optional.empty());
        }
        return confined(this::core);
    }

    /** Plans the move that draws extremes. Interval moves draw them too, so those take over just beyond the tip. */
    public Move withExtremes() {
        RadialMove radial = confined(this::leastCore);
        double reach = tip.length() + Math.min(tip.length(), junctionSide.length());
        return new RadialExtremesMove(
                radial,
                end,
                junctionSide,
                besselResidual,
                reach,
                WeightBounds.over(strips(besselResidual, reach, TRIAL_STRIPS)),
                planning.firstTime);
    }

    private RadialMove confined(ToDoubleFunction<RadialDesign> core) {
        RadialDesign best = PlanningContext.bestRadius(
                0,
                1 / Math.sqrt(planning.observationRate),
                junctionSide.length(),
                beyond -> design(tip.length() + beyond));
        List<WeightBounds> strips = strips(best.residual, best.radius, STRIPS);
        double ringRate = ThinningRate.atLeast(best.ringRate, strips);
        return new RadialMove(
                new RadialProposal(index, end, junctionSide, best.kappa),
                new RadialMove.Geometry(
                        ringRate, best.radius, core.applyAsDouble(best), best.timeLimit, planning.horizon),
                Optional.of(MoveAcceptance.of(best.residual, new Interval(0, best.radius), strips, ringRate)),
                Optional.of(new KillingAtRing(best.residual, ringRate)).filter(killing -> diffusion.killsLocally()));
    }

    /**
     * Whether B̃ is flat on the whole working range. The reference is then the model, and a move needs no limit or
     * rejection.
     */
    private boolean isOwnReference(double whole) {
        if (diffusion.regionCount() > 1
                || diffusion.killsLocally()
                || !(diffusion.end(junctionSide.side()) instanceof Junction.OutOfReach)) {
            return false;
        }
        RadialResidual residual = new RadialResidual(tip, junctionSide, chordTo(whole));
        return WeightBounds.over(strips(residual, whole, STRIPS)).potential().width() <= Exactness.HARMLESS;
    }

    /**
     * The core is never empty, since a path that starts in the tip has the y of the tip's edge, and must take this
     * move.
     */
    private double leastCore(RadialDesign design) {
        return Math.min(tip.length(), design.radius - tip.length()) / 4;
    }

    /** Widens the core out to where interval moves are cheaper. */
    private double core(RadialDesign design) {
        double room = design.radius - tip.length();
        double core = leastCore(design);
        while (RATIO * core < room && isCheaperThanIntervalMoves(design, tip.length() + RATIO * core)) {
            core *= RATIO;
        }
        return core;
    }

    private boolean isCheaperThanIntervalMoves(RadialDesign design, double y) {
        double stopRate =
                planning.observationRate + design.ringRate + 1 / design.timeLimit.longestMove(design.radius - y);
        return StrictMath.exp(design.logProposals - design.residual.potential(y)) * stopRate
                < planning.observationRate + INTERVAL_MOVE_RATE * (Math.abs(design.kappa) + 1 / (y * y));
    }

    /**
     * Returns the κ with which B̃ is the same at the end and at y. A κ that is only rounding error is made 0, since any
     * other costs a logarithm at each absorption.
     */
    private double chordTo(double y) {
        double rise = besselResidual.potential(y);
        return Math.abs(rise) < Exactness.HARMLESS / 10 ? 0 : -2 * rise / (y * y);
    }

    private List<WeightBounds> strips(RadialResidual residual, double radius, int count) {
        planning.countBounding(junctionSide.region(), junctionSide.region().extent(), count);
        return residual.strips(radius, count);
    }

    private RadialDesign design(double radius) {
        return DoubleStream.of(0, chordTo(radius), chordTo(Math.max(tip.length(), radius / 4)))
                .mapToObj(kappa -> design(radius, kappa))
                .min(Comparator.comparingDouble(RadialDesign::logCost))
                .orElseThrow();
    }

    private RadialDesign design(double radius, double kappa) {
        RadialResidual residual = kappa == 0 ? besselResidual : new RadialResidual(tip, junctionSide, kappa);
        List<WeightBounds> strips = strips(residual, radius, TRIAL_STRIPS);
        RadialTimeLimit timeLimit =
                RadialTimeLimit.of(tip.dimension(), residual.steepest(radius) + Math.max(0, -kappa) * radius);
        double stopRate = planning.observationRate + 1 / timeLimit.longestMove(radius - tip.length());
        WeightBounds overall = WeightBounds.over(strips);
        // A path soon leaves a rough end, so short moves do best there: the rate is then the whole deficit of φ.
        double ringRate = tip.isRough()
                ? Math.max(overall.leastRingRate(), Math.max(0, -overall.phi().lower()))
                : ThinningRate.balanced(overall.leastRingRate(), overall.phi().lower(), stopRate);
        double logProposals = MoveAcceptance.logCeiling(strips, ringRate);
        return new RadialDesign(
                residual,
                kappa,
                ringRate,
                radius,
                timeLimit,
                logProposals,
                logProposals + StrictMath.log(stopRate + ringRate));
    }
}
