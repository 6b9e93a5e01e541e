package io.skewsim.internal.sampling.walk;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.chain.Chain;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.time.Clock;
import io.skewsim.internal.compile.time.Curves;
import io.skewsim.internal.compile.time.Drive;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Locator;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * The walk under a forcing that only changes the pace, as diffusivity = t does: on the clock ∫F dt nothing varies. So it takes planned
 * moves on that clock, which need not stop at the end of each period.
 */
final class TimeChangedLeg implements Leg {
    private static final long serialVersionUID = 1;

    private final Leg steady;
    private final Curves curves;

    /** The clock at the start of each period, and at the end of the last. */
    private final double[] edges;

    private final Locator periodOfClock;

    private TimeChangedLeg(Leg steady, Curves curves, double[] edges) {
        this.steady = steady;
        this.curves = curves;
        this.edges = edges;
        periodOfClock = new Locator(Arrays.copyOfRange(edges, 1, edges.length - 1));
    }

    /** Empty if anything varies on the clock, if the clock would round away a gap between two times, or if no moves can be planned. */
    static Optional<Leg> of(Drive drive, double[] times, boolean extremes) {
        Clock clock = drive.clock();
        Chain chain = drive.chain();
        if (clock.drifts() + clock.killings() > 0
                || drive.forcing().equation().hasMovingWall()
                || chain.junctions().stream()
                        .anyMatch(junction ->
                                junction instanceof Junction.Reactive || junction instanceof Junction.Membrane)) {
            return Optional.empty();
        }
        Curves curves = clock.curves();
        double[] edges = new double[curves.periods() + 1];
        Arrays.setAll(edges, i -> i == 0 ? 0 : edges[i - 1] + curves.length(i - 1));
        double[] readings = DoubleStream.concat(
                        Arrays.stream(times), DoubleStream.of(curves.span().upper()))
                .filter(time ->
                        time > curves.span().lower() && time <= curves.span().upper())
                .distinct()
                .map(time -> clockAt(curves, edges, time))
                .toArray();
        for (int i = 1; i < readings.length; i++) {
            if (readings[i] - readings[i - 1] < Exactness.TOLERANCE * readings[i]) {
                return Optional.empty();
            }
        }
        try {
            Planning planning = new Planning(readings, 0, edges[curves.periods()]);
            Leg steady = SteadyLeg.of(chain, planning, new ZonePlanner(planning, extremes), extremes);
            return Optional.of(new TimeChangedLeg(steady, curves, edges));
        } catch (InvalidInputException e) {
            return Optional.empty(); // moves that are bounded as they come need no plan
        }
    }

    private static double clockAt(Curves curves, double[] edges, double time) {
        int period = curves.periodAt(time);
        return edges[period] + curves.clockAt(period, time);
    }

    @Override
    public Chain chain() {
        return steady.chain();
    }

    @Override
    public double walk(PathState path, Variates variates, double from, double to) {
        double ended = steady.walk(path, variates, clockAt(curves, edges, from), clockAt(curves, edges, to));
        if (path.fate == Fate.ALIVE) {
            return to;
        }
        int period = periodOfClock.rank(ended);
        return Math.max(from, Math.min(to, curves.timeAt(period, ended - edges[period])));
    }

    @Override
    public double wall(PathState path, double time) {
        return steady.wall(path, time);
    }
}
