package io.skewsim.internal.compile.time;

import io.skewsim.internal.compile.forcing.Forcing;
import io.skewsim.internal.compile.forcing.TimeCurves;
import io.skewsim.internal.compile.longrun.BirthDeathChain;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.numeric.GuideTable;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A rough estimate of the paths that are still alive under a model that changes in time. Their mass is followed by
 * implicit Euler steps on the {@link BirthDeathChain} of each epoch.
 */
final class CoarseSurvival {
    /** The start counts as this many equal masses, spread evenly over its span. */
    private static final int POINTS_OF_A_START = 64;

    /** A step is at most this share of the time so far or, when setting out from 0, of the horizon. */
    private static final double LONGEST_STEP = 1.0 / 64;

    /** Each time cell or steady epoch takes at least this many steps, unless that would pass {@link #STEPS_IN_ALL}. */
    private static final int STEPS_OF_A_TIME_CELL = 16;

    private static final int STEPS_IN_ALL = 4000;

    private static final Interval NO_WALLS = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private double[] places;
    private double[] mass;
    private double alive = 1;
    private double time;
    private double meanTimeAlive;

    CoarseSurvival(Interval start) {
        places = IntStream.range(0, POINTS_OF_A_START)
                .mapToDouble(i -> start.lower() + (i + 0.5) / POINTS_OF_A_START * start.width())
                .toArray();
        mass = new double[POINTS_OF_A_START];
        Arrays.fill(mass, 1.0 / POINTS_OF_A_START);
    }

    double alive() {
        return alive;
    }

    double time() {
        return time;
    }

    /** The mean of the time alive up to {@link #time}. */
    double meanTimeAlive() {
        return meanTimeAlive;
    }

    /** Goes on until {@code isDone} holds or the epochs end, and returns whether it holds. */
    boolean follow(List<Epoch> epochs, Predicate<CoarseSurvival> isDone) {
        List<Epoch> ahead =
                epochs.stream().filter(epoch -> epoch.span().upper() > time).toList();
        int cells = ahead.stream()
                .mapToInt(epoch -> epoch.unitForcing()
                        .map(unit -> unit.forcing().curves().cellCount())
                        .orElse(1))
                .sum();
        int steps = Math.max(1, Math.min(STEPS_OF_A_TIME_CELL, STEPS_IN_ALL / Math.max(1, cells)));
        double firstStep = time > 0
                ? 0
                : LONGEST_STEP * epochs.get(epochs.size() - 1).span().upper();
        IdentityHashMap<Mesh, BirthDeathChain> chains = new IdentityHashMap<>();
        for (Epoch epoch : ahead) {
            BirthDeathChain chain = chains.computeIfAbsent(epoch.mesh(), BirthDeathChain::fine);
            moveOnto(chain.places());
            while (time < epoch.span().upper()) {
                Interval cell = timeCellAt(epoch, time);
                double longest = Math.min(cell.width() / steps, Math.max(firstStep, LONGEST_STEP * time));
                double end = Math.max(Math.nextUp(time), time + longest);
                Interval step = new Interval(time, cell.upper() - end < longest / 2 ? cell.upper() : end);
                epoch.unitForcing()
                        .ifPresentOrElse(
                                unit -> advance(chain, unit.forcing(), step),
                                () -> chain.advance(mass, step.width(), NO_WALLS));
                time = step.upper();
                boolean closed = time == epoch.span().upper() && epoch.closes();
                alive = closed ? 0 : Arrays.stream(mass).reduce(0, Double::sum);
                meanTimeAlive += alive * step.width();
                if (isDone.test(this)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static Interval timeCellAt(Epoch epoch, double time) {
        return epoch.unitForcing()
                .map(unit -> unit.forcing().curves())
                .map(curves -> curves.span(curves.cellAt(time)))
                .orElse(epoch.span());
    }

    /**
     * One step under a forcing, in intrinsic time and with the mean weight of each term during the step. The chain has
     * the drift of the frozen equation already, so only the difference from the frozen weights is added.
     */
    private void advance(BirthDeathChain chain, Forcing forcing, Interval step) {
        TimeCurves curves = forcing.curves();
        // The floor keeps the intrinsic time going where F is 0.
        double intrinsic = Math.max(
                curves.integral(Forcing.FACTOR, step),
                step.width() * forcing.noise().floored().at(step.middle()) / 4);
        ToDoubleFunction<BirthDeathChain.Link> drift = sum(
                forcing.varyingDrifts(), term -> curves.integral(term.curve(), step) / intrinsic - term.frozenWeight());
        ToDoubleFunction<BirthDeathChain.Link> killing =
                sum(forcing.killings(), term -> curves.integral(term.curve(), step) / intrinsic);
        chain.setRates(
                link -> link.drift() + (link.sigma() > 0 ? drift.applyAsDouble(link) / link.sigma() : 0),
                link -> Math.max(0, killing.applyAsDouble(link)),
                step.width() / intrinsic);
        ToDoubleFunction<Side> wall = side ->
                forcing.equation().wall(side).moves() ? forcing.track(side).at(step.upper()) : side.of(NO_WALLS);
        chain.advance(mass, intrinsic, new Interval(wall.applyAsDouble(Side.LOWER), wall.applyAsDouble(Side.UPPER)));
    }

    /** Σ weight·g(x). A term that is undefined at an x which has been rounded onto a singular end counts as 0. */
    private static ToDoubleFunction<BirthDeathChain.Link> sum(
            List<Forcing.Weighted> terms, ToDoubleFunction<Forcing.Weighted> weight) {
        double[] weights = terms.stream().mapToDouble(weight).toArray();
        return link -> {
            double sum = 0;
            for (int i = 0; i < weights.length; i++) {
                sum += weights[i]
                        * terms.get(i).term().space().get(link.layer()).at(link.x());
            }
            return Double.isFinite(sum) ? sum : 0;
        };
    }

    /**
     * Moves the mass to the nodes of another chain. Each part is shared between the two nodes around it, keeping its
     * mean.
     */
    private void moveOnto(double[] others) {
        double[] moved = new double[others.length];
        GuideTable guide = new GuideTable(Arrays.copyOfRange(others, 1, others.length - 1));
        for (int i = 0; i < places.length; i++) {
            int below = guide.rank(places[i]);
            double gap = others[below + 1] - others[below];
            double above = gap > 0 ? new Interval(0, 1).clamp((places[i] - others[below]) / gap) : 0;
            moved[below] += (1 - above) * mass[i];
            moved[below + 1] += above * mass[i];
        }
        places = others;
        mass = moved;
    }
}
