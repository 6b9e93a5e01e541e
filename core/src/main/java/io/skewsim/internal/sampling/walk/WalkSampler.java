package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.Domain;
import io.skewsim.internal.compile.forcing.UnitForcing;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.compile.start.StartLaw;
import io.skewsim.internal.compile.time.Epoch;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.sampling.observer.Observations;
import io.skewsim.internal.sampling.path.Attempt;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.walk.interior.RegionPlanner;
import io.skewsim.internal.sampling.walk.move.PlanningContext;
import io.skewsim.internal.sampling.zigzag.Zigzag;
import io.skewsim.internal.sampling.zigzag.ZigzagSampler;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The exact walk: a chain of short moves, each drawn by rejection from a reference process whose law is known. See
 * docs/methods/walk.md.
 */
public final class WalkSampler implements PathSampler {
    private static final long serialVersionUID = 1;
    /** With more epochs than this, planning moves for each time change would cost more than it saves. */
    private static final int FEW_EPOCHS = 16;

    final StartLaw start;
    final double[] times;
    final boolean extremes;
    /** By epoch: how a path crosses it, and the time at which it ends. */
    final EpochWalk[] epochWalks;

    final double[] epochEnds;
    /** Whether the last epoch ends where two walls meet. */
    final boolean closes;

    final Event[] events;

    private WalkSampler(
            StartLaw start,
            double[] times,
            boolean extremes,
            EpochWalk[] epochWalks,
            double[] epochEnds,
            boolean closes) {
        this.start = start;
        this.times = times.clone();
        this.extremes = extremes;
        this.epochWalks = epochWalks;
        this.epochEnds = epochEnds;
        this.closes = closes;
        List<Event> own = new ArrayList<>();
        if (Double.isFinite(epochEnds[0])) {
            own.add(new EpochChange());
        }
        if (Stream.of(epochWalks).anyMatch(walk -> walk.diffusion().uniformKilling() > 0)) {
            own.add(new UniformKilling());
        }
        events = own.toArray(Event[]::new);
    }

    /** A variant of another walk through the same epochs. */
    private WalkSampler(WalkSampler other, StartLaw start, double[] times, EpochWalk[] epochWalks, Event[] events) {
        this.start = start;
        this.times = times.clone();
        this.epochWalks = epochWalks;
        this.events = events;
        extremes = other.extremes;
        epochEnds = other.epochEnds;
        closes = other.closes;
    }

    /** The walk of a model that does not change in time. */
    public static WalkSampler of(UnitDiffusion diffusion, double[] times) {
        return of(diffusion, times, false);
    }

    public static WalkSampler withExtremes(UnitDiffusion diffusion, double[] times) {
        return of(diffusion, times, true);
    }

    private static WalkSampler of(UnitDiffusion diffusion, double[] times, boolean extremes) {
        PlanningContext planning = new PlanningContext(times, 0, diffusion.horizon());
        EpochWalk[] only = {HomogeneousWalk.of(diffusion, planning, new RegionPlanner(planning, extremes), extremes)};
        return new WalkSampler(
                diffusion.start(), times, extremes, only, new double[] {Double.POSITIVE_INFINITY}, false);
    }

    /** The walk of any model. Its epochs share the limits on planning, and those that have one mesh share their moves. */
    public static WalkSampler of(Domain domain, double[] times, boolean extremes) {
        List<Epoch> epochs = domain.epochs();
        PlanningContext planning = new PlanningContext(times, epochs.size() - 1, domain.horizon());
        RegionPlanner regionPlanner = new RegionPlanner(planning, extremes);
        Function<Epoch, EpochWalk> plan = epoch -> epoch.unitForcing()
                .map(forcing -> underForcing(forcing, epochs.size(), times, extremes))
                .orElseGet(() -> HomogeneousWalk.of(
                        new UnitDiffusion(epoch.mesh(), domain.start()), planning, regionPlanner, extremes));
        IdentityHashMap<Mesh, EpochWalk> planned = new IdentityHashMap<>();
        return new WalkSampler(
                domain.start(),
                times,
                extremes,
                epochs.stream()
                        .map(epoch -> planned.computeIfAbsent(epoch.mesh(), mesh -> plan.apply(epoch)))
                        .toArray(EpochWalk[]::new),
                epochs.stream().mapToDouble(epoch -> epoch.span().upper()).toArray(),
                domain.closes());
    }

    private static EpochWalk underForcing(UnitForcing forcing, int epochs, double[] times, boolean extremes) {
        Optional<EpochWalk> timeChanged =
                epochs <= FEW_EPOCHS ? TimeChangedWalk.of(forcing, times, extremes) : Optional.empty();
        return timeChanged.orElseGet(() -> new ForcedWalk(forcing, extremes));
    }

    /** The same walk with one more event. The working range must hold wherever that can take a path. */
    public WalkSampler with(Event event) {
        Event[] more = Stream.concat(Stream.of(events), Stream.of(event)).toArray(Event[]::new);
        return new WalkSampler(this, start, times, epochWalks, more);
    }

    /** The same walk by a zigzag, if that may take under so many nanoseconds a draw. The model must not change in time. */
    public Attempt<PathSampler> byZigzag(double budget) {
        UnitDiffusion diffusion = epochWalks[0].diffusion();
        return Zigzag.of(diffusion, times[times.length - 1], budget).map(zigzag -> {
            if (!zigzag.isBounded() && Stream.of(events).allMatch(UniformKilling.class::isInstance)) {
                return new ZigzagSampler(zigzag, times);
            }
            EpochWalk[] only = {new ZigzagWalk(diffusion, zigzag, epochWalks[0])};
            return new WalkSampler(this, start, times, only, events);
        });
    }

    /** A walk that serves only to count work. Its paths start at x, and simply end if they get to an end of the working range. */
    public PathSampler visitTo(double x) {
        EpochWalk[] bounded = Stream.of(epochWalks)
                .map(walk -> walk instanceof HomogeneousWalk homogeneous ? homogeneous.bounded() : walk)
                .toArray(EpochWalk[]::new);
        return new WalkSampler(this, StartLaw.uniform(Interval.point(x)), times, bounded, events);
    }

    @Override
    public Optional<PathSampler> observedAt(double[] others) {
        return Optional.of(new WalkSampler(this, start, others, epochWalks, events));
    }

    @Override
    public PathStream open(BlockRandom random, Observations observations) {
        return new WalkStream(this, random, observations);
    }
}
