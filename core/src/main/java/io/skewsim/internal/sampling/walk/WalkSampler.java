package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.Domain;
import io.skewsim.internal.compile.chain.Chain;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.compile.start.StartLaw;
import io.skewsim.internal.compile.time.Epoch;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.sampling.path.Attempt;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.variate.Randomness;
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
    final Leg[] legs;

    final double[] ends;

    /** Whether the last ends where two walls meet. */
    final boolean closes;

    private WalkSampler(StartLaw start, double[] times, boolean extremes, Leg[] legs, double[] ends, boolean closes) {
        this.start = start;
        this.times = times.clone();
        this.extremes = extremes;
        this.legs = legs;
        this.ends = ends;
        this.closes = closes;
    }

    public static WalkSampler of(Chain chain, double[] times) {
        return of(chain, times, false);
    }

    public static WalkSampler withExtremes(Chain chain, double[] times) {
        return of(chain, times, true);
    }

    private static WalkSampler of(Chain chain, double[] times, boolean extremes) {
        Planning planning = new Planning(times, 0, chain.horizon());
        Leg[] legs = {SteadyLeg.of(chain, planning, new ZonePlanner(planning, extremes), extremes)};
        return new WalkSampler(chain.start(), times, extremes, legs, new double[] {Double.POSITIVE_INFINITY}, false);
    }

    /** The epochs share the limits on planning, and those of one mesh share their moves. */
    public static WalkSampler of(Domain domain, double[] times, boolean extremes) {
        List<Epoch> epochs = domain.epochs();
        Planning planning = new Planning(times, epochs.size() - 1, domain.horizon());
        ZonePlanner zonePlanner = new ZonePlanner(planning, extremes);
        IdentityHashMap<Mesh, Leg> planned = new IdentityHashMap<>();
        Leg[] legs = epochs.stream()
                .map(epoch -> planned.computeIfAbsent(
                        epoch.mesh(),
                        mesh -> epoch.drive()
                                .map(drive -> (epochs.size() <= FEW_EPOCHS
                                                ? TimeChangedLeg.of(drive, times, extremes)
                                                : Optional.<Leg>empty())
                                        .orElseGet(() -> new DrivenLeg(drive, extremes)))
                                .orElseGet(() -> SteadyLeg.of(
                                        new Chain(mesh, domain.start()), planning, zonePlanner, extremes))))
                .toArray(Leg[]::new);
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
        Chain chain = legs[0].chain();
        double horizon = times[times.length - 1];
        return Zigzag.of(chain, horizon, budget).map(zigzag -> {
            if (!zigzag.isBounded()) {
                return new ZigzagSampler(zigzag, times);
            }
            Leg leg = new ZigzagLeg(chain, zigzag, legs[0]);
            return new WalkSampler(start, times, extremes, new Leg[] {leg}, ends, closes);
        });
    }

    /** For counting work alone: paths that start at x, and that the end of the working range simply ends. */
    public PathSampler visitTo(double x) {
        Leg[] bounded = Stream.of(legs)
                .map(leg -> leg instanceof SteadyLeg steady ? steady.bounded() : leg)
                .toArray(Leg[]::new);
        return new WalkSampler(StartLaw.uniform(Interval.point(x)), times, extremes, bounded, ends, closes);
    }

    @Override
    public Optional<PathSampler> observedAt(double[] others) {
        return Optional.of(new WalkSampler(start, others, extremes, legs, ends, closes));
    }

    @Override
    public PathStream open(Randomness random, boolean localTime) {
        return new WalkStream(this, random, localTime ? legs[0].chain().declaredInterfaces() : 0);
    }
}
