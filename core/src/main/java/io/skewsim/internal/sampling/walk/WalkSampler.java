package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.Domain;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.compile.start.StartLaw;
import io.skewsim.internal.compile.time.Epoch;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.sampling.path.Attempt;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.walk.interior.RegionPlanner;
import io.skewsim.internal.sampling.walk.move.PlanningContext;
import io.skewsim.internal.sampling.zigzag.Zigzag;
import io.skewsim.internal.sampling.zigzag.ZigzagSampler;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The exact walk: a chain of short moves, each drawn by rejection from a reference whose law is known. */
public final class WalkSampler implements PathSampler {
    private static final long serialVersionUID = 1;

    /** With more, planning moves for each forcing would cost more than it saves. */
    private static final int FEW_EPOCHS = 16;

    final StartLaw start;
    final double[] times;
    final boolean extremes;

    /** By epoch, with the time at which each ends. */
    final EpochWalk[] epochWalks;

    final double[] ends;

    /** Whether the last ends where two walls meet. */
    final boolean closes;

    private WalkSampler(
            StartLaw start, double[] times, boolean extremes, EpochWalk[] legs, double[] ends, boolean closes) {
        this.start = start;
        this.times = times.clone();
        this.extremes = extremes;
        this.epochWalks = legs;
        this.ends = ends;
        this.closes = closes;
    }

    public static WalkSampler of(UnitDiffusion diffusion, double[] times) {
        return of(diffusion, times, false);
    }

    public static WalkSampler withExtremes(UnitDiffusion diffusion, double[] times) {
        return of(diffusion, times, true);
    }

    private static WalkSampler of(UnitDiffusion diffusion, double[] times, boolean extremes) {
        PlanningContext planning = new PlanningContext(times, 0, diffusion.horizon());
        EpochWalk[] legs = {HomogeneousWalk.of(diffusion, planning, new RegionPlanner(planning, extremes), extremes)};
        return new WalkSampler(
                diffusion.start(), times, extremes, legs, new double[] {Double.POSITIVE_INFINITY}, false);
    }

    /** The epochs share the limits on planning, and those of one mesh share their moves. */
    public static WalkSampler of(Domain domain, double[] times, boolean extremes) {
        List<Epoch> epochs = domain.epochs();
        PlanningContext planning = new PlanningContext(times, epochs.size() - 1, domain.horizon());
        RegionPlanner regionPlanner = new RegionPlanner(planning, extremes);
        IdentityHashMap<Mesh, EpochWalk> planned = new IdentityHashMap<>();
        EpochWalk[] legs = epochs.stream()
                .map(epoch -> planned.computeIfAbsent(
                        epoch.mesh(),
                        mesh -> epoch.unitForcing()
                                .map(drive -> (epochs.size() <= FEW_EPOCHS
                                                ? TimeChangedWalk.of(drive, times, extremes)
                                                : Optional.<EpochWalk>empty())
                                        .orElseGet(() -> new ForcedWalk(drive, extremes)))
                                .orElseGet(() -> HomogeneousWalk.of(
                                        new UnitDiffusion(mesh, domain.start()), planning, regionPlanner, extremes))))
                .toArray(EpochWalk[]::new);
        return new WalkSampler(
                domain.start(),
                times,
                extremes,
                legs,
                epochs.stream().mapToDouble(epoch -> epoch.span().upper()).toArray(),
                domain.closes());
    }

    /** Of a model that does not change in time: the same walk by a zigzag, if that may take under so many nanoseconds a draw. */
    public Attempt<PathSampler> byZigzag(double budget) {
        UnitDiffusion diffusion = epochWalks[0].diffusion();
        double horizon = times[times.length - 1];
        return Zigzag.of(diffusion, horizon, budget).map(zigzag -> {
            if (!zigzag.isBounded()) {
                return new ZigzagSampler(zigzag, times);
            }
            EpochWalk leg = new ZigzagWalk(diffusion, zigzag, epochWalks[0]);
            return new WalkSampler(start, times, extremes, new EpochWalk[] {leg}, ends, closes);
        });
    }

    /** For counting work alone: paths that start at x, and that the end of the working range simply ends. */
    public PathSampler visitTo(double x) {
        EpochWalk[] bounded = Stream.of(epochWalks)
                .map(leg -> leg instanceof HomogeneousWalk steady ? steady.bounded() : leg)
                .toArray(EpochWalk[]::new);
        return new WalkSampler(StartLaw.uniform(Interval.point(x)), times, extremes, bounded, ends, closes);
    }

    @Override
    public Optional<PathSampler> observedAt(double[] others) {
        return Optional.of(new WalkSampler(start, others, extremes, epochWalks, ends, closes));
    }

    @Override
    public PathStream open(BlockRandom random, boolean localTime) {
        return new WalkStream(
                this, random, localTime ? epochWalks[0].diffusion().declaredInterfaces() : 0);
    }
}
