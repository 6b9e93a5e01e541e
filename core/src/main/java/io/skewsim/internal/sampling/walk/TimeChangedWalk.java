package io.skewsim.internal.sampling.walk;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.forcing.ForcingCurves;
import io.skewsim.internal.compile.forcing.TimeCurves;
import io.skewsim.internal.compile.forcing.UnitForcing;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.GuideTable;
import io.skewsim.internal.sampling.walk.interior.RegionPlanner;
import io.skewsim.internal.sampling.walk.move.MoveVariates;
import io.skewsim.internal.sampling.walk.move.PathState;
import io.skewsim.internal.sampling.walk.move.PlanningContext;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * The walk under a forcing that is only a change of time, as {@code diffusivity = t} is. On the clock ∫F dt nothing
 * varies, so this is a {@link HomogeneousWalk} on that clock, and its moves need not stop at the end of each time cell.
 */
final class TimeChangedWalk implements EpochWalk {
    private static final long serialVersionUID = 1;

    private final EpochWalk homogeneous;
    private final TimeCurves curves;

    /** The clock at the start of each time cell, and at the end of the last. */
    private final double[] edges;

    private final GuideTable timeCellOfClock;

    private TimeChangedWalk(EpochWalk homogeneous, TimeCurves curves, double[] edges) {
        this.homogeneous = homogeneous;
        this.curves = curves;
        this.edges = edges;
        timeCellOfClock = new GuideTable(Arrays.copyOfRange(edges, 1, edges.length - 1));
    }

    /**
     * Returns no walk if anything varies on the clock, if the clock would round away the gap between two observations,
     * or if no moves can be planned.
     */
    static Optional<EpochWalk> of(UnitForcing unitForcing, double[] times, boolean extremes) {
        ForcingCurves forcing = unitForcing.curves();
        UnitDiffusion diffusion = unitForcing.diffusion();
        if (forcing.drifts() + forcing.killings() > 0
                || unitForcing.forcing().equation().hasMovingWall()
                || diffusion.junctions().stream()
                        .anyMatch(junction ->
                                junction instanceof Junction.Reactive || junction instanceof Junction.Membrane)) {
            return Optional.empty();
        }
        TimeCurves curves = forcing.curves();
        double[] edges = new double[curves.cellCount() + 1];
        Arrays.setAll(edges, i -> i == 0 ? 0 : edges[i - 1] + curves.length(i - 1));
        double[] readings = DoubleStream.concat(
                        Arrays.stream(times), DoubleStream.of(curves.span().upper()))
                .filter(time ->
                        time > curves.span().lower() && time <= curves.span().upper())
                .distinct()
                .map(time -> intrinsicTimeAt(curves, edges, time))
                .toArray();
        for (int i = 1; i < readings.length; i++) {
            if (readings[i] - readings[i - 1] < Exactness.TOLERANCE * readings[i]) {
                return Optional.empty();
            }
        }
        try {
            PlanningContext planning = new PlanningContext(readings, 0, edges[curves.cellCount()]);
            EpochWalk homogeneous =
                    HomogeneousWalk.of(diffusion, planning, new RegionPlanner(planning, extremes), extremes);
            return Optional.of(new TimeChangedWalk(homogeneous, curves, edges));
        } catch (InvalidInputException e) {
            return Optional.empty(); // the caller falls back on a ForcedWalk, which needs no plan
        }
    }

    private static double intrinsicTimeAt(TimeCurves curves, double[] edges, double time) {
        int timeCell = curves.cellAt(time);
        return edges[timeCell] + curves.intrinsicTimeAt(timeCell, time);
    }

    @Override
    public UnitDiffusion diffusion() {
        return homogeneous.diffusion();
    }

    @Override
    public double walk(PathState path, MoveVariates variates, double from, double to) {
        double ended = homogeneous.walk(
                path, variates, intrinsicTimeAt(curves, edges, from), intrinsicTimeAt(curves, edges, to));
        if (path.fate == Fate.ALIVE) {
            return to;
        }
        int timeCell = timeCellOfClock.rank(ended);
        return Math.max(from, Math.min(to, curves.timeAt(timeCell, ended - edges[timeCell])));
    }

    @Override
    public double wall(PathState path, double time) {
        return homogeneous.wall(path, time);
    }
}
