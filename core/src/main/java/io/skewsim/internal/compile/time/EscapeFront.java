package io.skewsim.internal.compile.time;

import io.skewsim.internal.compile.mesh.EscapeBound;
import io.skewsim.internal.compile.singular.ZeroDiffusionSpan;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Estimates the chance that paths get to each x on one side, in whatever order some {@link DominatingCoefficients} act.
 * It carries outward the {@link EscapeBound} of a process with the greatest σ and the most outward drift at each x; see
 * "The working range" in docs/methods/time.md. The front stops where the chance is negligible, at a wall, or where the
 * formulas allow no further step. Beyond such a last point the chance stays what it was.
 */
final class EscapeFront {
    /** A step may change σ by this factor, and against the drift may lower B by this much. */
    private static final double SIGMA_RATIO = 1.5;

    private static final double STEEPEST_FALL = 16;

    /** A step shorter than this many √T at unit diffusion may cross a jump in the formulas. */
    private static final double SHORT = 1e-6;

    private static final double GROWTH = 1.5;
    private static final int MOST_TRIALS = 100_000;

    /**
     * The front gives up after this many tiny steps in a row, each counted once for each set of bounds. Such steps lead
     * into a singular end, whose tip then holds what is left of the range.
     */
    private static final int MOST_CRAWLING = 100_000;

    private static final int LEAST_ULPS = 64;
    private static final double FINEST = 1e-280;

    /**
     * A retreat takes up to this many steps, each 1/{@link #RETREAT} of the way that is left. The noise then adds
     * {@link #DEVIATIONS} standard deviations.
     */
    private static final int RETREATS = 100;

    private static final int RETREAT = 10;
    private static final double DEVIATIONS = 10;

    /** σ, and the outward drift over σ. */
    private record Sample(double sigma, double drift) {
        boolean isLike(Sample other, double length) {
            return Math.max(sigma / other.sigma, other.sigma / sigma) <= SIGMA_RATIO
                    && Math.abs(drift - other.drift) <= Math.max(1 / length, Math.abs(drift) / 4);
        }
    }

    private final Side side;
    private final List<DominatingCoefficients> bounds;
    private final Equation equation;
    private final double from;
    private final double spread;
    private final EscapeBound escape;

    /** The chance of getting to each x, keyed by x times the side's sign so that the keys rise outward. */
    private final NavigableMap<Double, Double> chances = new TreeMap<>(Map.of(Double.NEGATIVE_INFINITY, 1.0));

    private double x;
    private int layer;
    private double travelled;
    private int crawled;
    private boolean isAtAWall;

    /** The σ of the last step, and the odds of any interface that has been crossed since. */
    private double sigma = Double.NaN;

    private double odds = 1;

    EscapeFront(Side side, double from, List<DominatingCoefficients> bounds, double duration, double negligible) {
        this.side = side;
        this.bounds = bounds;
        equation = bounds.get(0).equation();
        spread = Math.sqrt(duration);
        escape = new EscapeBound(duration);
        this.from = from;
        x = from;
        layer = equation.layerAt(side.opposite().beside(from));
        double wall = side.sign() * most(bound -> side.sign() * side.of(bound.walls()));
        double step = Math.max(1, Math.abs(from));
        for (int trial = 0;
                trial < MOST_TRIALS && step >= resolution() && chanceAt(x) > negligible && crawled < MOST_CRAWLING;
                trial++) {
            int crossed = layer + side.index() - 1;
            double boundary = equation.leftOf(crossed + 1);
            boolean isInterface =
                    crossed >= 0 && crossed < equation.interfaces().size();
            if (isInterface && x == boundary) {
                odds *= most(bound -> bound.oddsToward(side, crossed));
                layer += side.sign();
            } else {
                double limit = isInterface && side.sign() * (wall - boundary) > 0 ? boundary : wall;
                double room = side.sign() * (limit - x);
                double to = room <= GROWTH * step ? limit : x + side.sign() * step;
                double tried = Math.abs(to - x);
                step = room > 0 && advances(to) ? Math.max(GROWTH * tried, step) : Math.min(tried, step) / 2;
            }
            if (isNoiselessBeyond(x + side.sign() * 4 * resolution())) {
                chances.put(side.sign() * (x + side.sign() * 6 * resolution()) + 0.0, 0.0);
                break;
            }
            if (odds == 0 || side.sign() * (wall - x) <= 0) {
                isAtAWall = true;
                chances.put(side.sign() * side.beside(x) + 0.0, 0.0);
                break;
            }
        }
    }

    /** Whether the spread is 0 beyond a point at all times, and no drift leads on there. */
    private boolean isNoiselessBeyond(double point) {
        return bounds.stream().allMatch(bound -> new ZeroDiffusionSpan(bound.equation(), side).shutsAt(point))
                && most(bound -> bound.driftToward(side, equation.layerAt(point), point)) <= 0;
    }

    private double resolution() {
        return Math.max(LEAST_ULPS * Math.ulp(x), FINEST);
    }

    private double most(ToDoubleFunction<DominatingCoefficients> value) {
        return bounds.stream().mapToDouble(value).reduce(Double.NEGATIVE_INFINITY, Math::max);
    }

    private Sample sample(double at) {
        double deviation = Math.sqrt(most(bound -> bound.variance(layer, at)));
        return new Sample(deviation, most(bound -> bound.driftToward(side, layer, at)) / deviation);
    }

    /** Takes one step if σ and the drift are nearly constant over it, and returns whether it did. */
    private boolean advances(double to) {
        if (isNoiselessBeyond(to) && !isNoiselessBeyond(x) && Math.abs(to - x) > 2 * resolution()) {
            return false; // a step must not pass the edge of a span without noise
        }
        double step = to - x;
        Sample near = sample(x + 0.1 * step);
        Sample far = sample(x + 0.9 * step);
        double mean = (near.sigma + far.sigma) / 2;
        double length = Math.abs(step) / mean;
        double drift = Math.max(near.drift, far.drift);
        boolean tame = near.isLike(far, length)
                || Math.abs(step) < 4 * resolution()
                || (length < SHORT * spread && far.isLike(sample(x + 1.2 * step), length));
        if (!(tame
                && Double.isFinite(drift)
                && length <= Math.max(spread, travelled) / 4
                && drift * length >= -STEEPEST_FALL)) {
            return false;
        }
        double ratio = Double.isNaN(sigma) ? 1 : mean / sigma;
        escape.cross(1 - 2 / (1 + (equation.convention() == Equation.Convention.SIGMA ? odds / ratio : odds * ratio)));
        escape.advance(length, drift, 0);
        chances.put(side.sign() * to + 0.0, escape.probability());
        odds = 1;
        sigma = mean;
        crawled = length < SHORT * travelled ? crawled + bounds.size() : 0;
        travelled += length;
        x = to;
        return true;
    }

    /** Whether it has stopped before the chance of going on was negligible, and not at a wall: at a singular point, or where the spread is 0. */
    boolean hasStalled(double negligible) {
        return !isAtAWall && chanceAt(x) > negligible;
    }

    double chanceAt(double point) {
        return chances.floorEntry(side.sign() * point + 0.0).getValue();
    }

    /** The distance covered at unit diffusion, in units of the root of the duration. */
    double length() {
        return travelled / spread;
    }

    /**
     * How far out paths can be at the end of the time, which is less than {@link #end} if an inward drift takes them
     * back. It takes them no further than {@code home} or an interface.
     */
    double endAfterRetreat(double home) {
        double at = from;
        double left = spread * spread;
        int own = equation.layerAt(side.beside(from));
        double inner = new Interval(equation.leftOf(own), equation.leftOf(own + 1)).clamp(home);
        for (int i = 0; i < RETREATS && left > 0 && side.sign() * (at - inner) > 0; i++) {
            double next = at + (inner - at) / RETREAT;
            double speed = -DoubleStream.of(at, next)
                    .map(point -> most(bound -> bound.driftToward(side, own, point)))
                    .reduce(Double.NEGATIVE_INFINITY, Math::max);
            double time = speed > 0 ? Math.abs(next - at) / speed : Double.POSITIVE_INFINITY;
            at += (next - at) * Math.min(1, left / time);
            left -= time;
        }
        double noise = DEVIATIONS
                * spread
                * Math.sqrt(DoubleStream.of(at, x)
                        .map(point -> most(bound -> bound.variance(equation.layerAt(point), point)))
                        .reduce(0, Math::max));
        return at != from && side.sign() * (x - at) > noise ? at + side.sign() * noise : x;
    }

    /** The x at which the front has stopped. */
    double end() {
        return x;
    }
}
