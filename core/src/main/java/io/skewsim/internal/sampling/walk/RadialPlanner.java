package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.chain.Bounds;
import io.skewsim.internal.compile.chain.Chain;
import io.skewsim.internal.compile.chain.Flank;
import io.skewsim.internal.compile.chain.Residual;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.mesh.Tip;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Gives a singular end the radius, κ and λ with the fewest proposals for each unit of time. */
final class RadialPlanner {
    private static final int TRIAL_STRIPS = 16;
    private static final int STRIPS = 256;

    /** At a distance y from a pole, zones take about this many proposals in a time y². */
    private static final double ZONE_RATE = 4;

    /** Between the cores that are tried. */
    private static final double RATIO = 1.2;

    private record Design(
            Residual residual,
            double kappa,
            double ringRate,
            double radius,
            Confinement confinement,
            double logProposals,
            double logCost)
            implements Planning.Design {}

    private final Planning planning;
    private final Chain chain;
    private final int index;
    private final Junction.Singular end;
    private final Tip tip;
    private final Flank flank;

    /** Against a Bessel process, with κ = 0. */
    private final Residual plain;

    RadialPlanner(Planning planning, Chain chain, int index, Junction.Singular end) {
        this.planning = planning;
        this.chain = chain;
        this.index = index;
        this.end = end;
        tip = end.tip();
        flank = chain.inside(tip.side());
        plain = new Residual(tip, flank, 0);
    }

    Radial plan() {
        double whole = tip.length() + flank.length();
        if (isOwnReference(whole)) {
            Radial.Layout layout =
                    new Radial.Layout(chordTo(whole), 0, whole, flank.length(), Confinement.NONE, planning.horizon);
            return new Radial(index, end, flank, layout, Optional.empty(), Optional.empty());
        }
        return confined(this::core);
    }

    /** Zones give extremes too, so they take over just beyond the tip. */
    Ladder withExtremes() {
        Radial radial = confined(this::leastCore);
        double reach = tip.length() + Math.min(tip.length(), flank.length());
        return new Ladder(
                radial, end, flank, plain, reach, Bounds.over(strips(plain, reach, TRIAL_STRIPS)), planning.firstTime);
    }

    private Radial confined(ToDoubleFunction<Design> core) {
        Design best = Planning.bestRadius(
                0, 1 / Math.sqrt(planning.observationRate), flank.length(), beyond -> design(tip.length() + beyond));
        List<Bounds> strips = strips(best.residual, best.radius, STRIPS);
        double ringRate = Clocking.atLeast(best.ringRate, strips);
        return new Radial(
                index,
                end,
                flank,
                new Radial.Layout(
                        best.kappa,
                        ringRate,
                        best.radius,
                        core.applyAsDouble(best),
                        best.confinement,
                        planning.horizon),
                Optional.of(Acceptance.of(best.residual, new Interval(0, best.radius), strips, ringRate)),
                Optional.of(new Hazard(best.residual, ringRate)).filter(hazard -> chain.killsLocally()));
    }

    /** If B̃ is flat on the whole working range, one move is a whole draw. */
    private boolean isOwnReference(double whole) {
        if (chain.regionCount() > 1
                || chain.killsLocally()
                || !(chain.end(flank.side()) instanceof Junction.OutOfReach)) {
            return false;
        }
        Residual residual = new Residual(tip, flank, chordTo(whole));
        return Bounds.over(strips(residual, whole, STRIPS)).potential().width() <= Exactness.HARMLESS;
    }

    /** It is never 0, since a path that starts in the tip stands on its edge. */
    private double leastCore(Design design) {
        return Math.min(tip.length(), design.radius - tip.length()) / 4;
    }

    /** Out to where zones are cheaper. */
    private double core(Design design) {
        double room = design.radius - tip.length();
        double core = leastCore(design);
        while (RATIO * core < room && isCheaperThanZones(design, tip.length() + RATIO * core)) {
            core *= RATIO;
        }
        return core;
    }

    private boolean isCheaperThanZones(Design design, double y) {
        double stopRate =
                planning.observationRate + design.ringRate + 1 / design.confinement.longestMove(design.radius - y);
        return StrictMath.exp(design.logProposals - design.residual.potential(y)) * stopRate
                < planning.observationRate + ZONE_RATE * (Math.abs(design.kappa) + 1 / (y * y));
    }

    /** The κ with which B̃ is the same at the end and at y. One that is only rounding would cost a logarithm at each exit. */
    private double chordTo(double y) {
        double rise = plain.potential(y);
        return Math.abs(rise) < Exactness.HARMLESS / 10 ? 0 : -2 * rise / (y * y);
    }

    private List<Bounds> strips(Residual residual, double radius, int count) {
        planning.survey(flank.region(), flank.region().extent(), count);
        return residual.strips(radius, count);
    }

    private Design design(double radius) {
        return DoubleStream.of(0, chordTo(radius), chordTo(Math.max(tip.length(), radius / 4)))
                .mapToObj(kappa -> design(radius, kappa))
                .min(Comparator.comparingDouble(Design::logCost))
                .orElseThrow();
    }

    private Design design(double radius, double kappa) {
        Residual residual = kappa == 0 ? plain : new Residual(tip, flank, kappa);
        List<Bounds> strips = strips(residual, radius, TRIAL_STRIPS);
        Confinement confinement =
                Confinement.of(tip.dimension(), residual.steepest(radius) + Math.max(0, -kappa) * radius);
        double stopRate = planning.observationRate + 1 / confinement.longestMove(radius - tip.length());
        Bounds overall = Bounds.over(strips);
        // A path soon leaves a rough end, where short moves do best.
        double deficit = Math.max(0, -overall.phi().lower());
        double ringRate =
                Math.max(overall.leastRingRate(), tip.isRough() ? deficit : Clocking.balanced(deficit, stopRate));
        double logProposals = Acceptance.logCeiling(strips, ringRate);
        return new Design(
                residual,
                kappa,
                ringRate,
                radius,
                confinement,
                logProposals,
                logProposals + StrictMath.log(stopRate + ringRate));
    }
}
