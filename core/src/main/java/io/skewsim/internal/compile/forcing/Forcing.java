package io.skewsim.internal.compile.forcing;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.EquationSnapshots;
import io.skewsim.internal.model.EquationVariants;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * An equation that varies smoothly over a span of time. Its σ² is a factor F(t) times a fixed σ₀²(x), its drift and
 * killing are sums of {@link SeparableTerm}s f(t)·g(x), and its absorbing walls may move. In the intrinsic time s = ∫F
 * dt the noise is σ₀, and each g has the weight f/F. See "A forcing" in docs/methods/time.md.
 */
public final class Forcing {
    /** The index of F among the curves; those of the walls follow by {@link Side#index}, then the terms. */
    public static final int FACTOR = 0;

    /** Two walls have met when their gap at unit diffusion is this share of the first gap, or of √T if that is less. */
    private static final double CLOSED = Exactness.HARMLESS;

    private static final double GOLDEN = 0.6180339887498949;

    /**
     * A term with its weight f/F.
     *
     * @param curve the index of its f among the {@link #curves}
     * @param varies whether the weight varies in time
     * @param extreme the weight of greatest size, or a bound on it
     * @param frozenWeight the weight in the {@link FrozenEquation}
     */
    public record Weighted(SeparableTerm term, int curve, boolean varies, double extreme, double frozenWeight) {}

    private final Equation equation;
    private final SeparatedEquation separated;

    /** The formula of each curve, patched beside its {@link TimeSingularities}. */
    private final List<Formula> functions;

    private final List<Interval> poles;
    private final NoiseFactor noise;
    private final TimeCurves curves;
    private final boolean wallsMeet;
    private final List<Weighted> drifts;
    private final List<Weighted> killings;

    /**
     * Refuses an equation of any other form. Only the functions f(t) and F(t) may have jumps within the span.
     *
     * @param firstTime how long after the start of the span the paths are first observed
     */
    public Forcing(Equation equation, Interval span, double firstTime) {
        this.equation = equation;
        separated = new SeparatedEquation(equation, span);
        List<TimeSingularities.Patched> patched = separated.functions().stream()
                .map(function -> TimeSingularities.patched(function, span, equation.timeline()))
                .toList();
        List<TimeFunction> regular =
                patched.stream().map(TimeSingularities.Patched::function).toList();
        functions = regular.stream().map(TimeFunction::formula).toList();
        poles = patched.stream().flatMap(function -> function.poles().stream()).toList();

        double usualGap = Math.min(gapAt(span.lower()), Math.sqrt(equation.horizon()));
        curves = TimeCurveFitter.of(
                equation,
                Formula.constant(1),
                regular,
                span,
                t -> !equation.hasMovingWall() || gapAt(t) > CLOSED * usualGap);
        // Walls that close as a root does are still apart at the last double before they meet.
        wallsMeet = equation.hasMovingWall()
                && DoubleStream.of(span().upper(), span.clamp(Math.nextUp(span().upper())))
                        .anyMatch(end -> gapAt(end) <= Exactness.TOLERANCE * usualGap);
        if (span().upper() < span.upper() && !wallsMeet) {
            throw undefinedGap(Math.nextUp(span().upper()));
        }
        requireWallsClearOfInterfaces();

        noise = noiseFactor(firstTime);
        requireOneFactorForAllLayers();
        drifts = weighted(separated.drifts, SeparatedEquation.FIRST_DRIFT, false);
        killings = weighted(separated.killings, separated.firstKilling(), true);
    }

    /** The refusal for a time at which the gap between the walls is undefined: a wall's place is, or else √F is. */
    private InvalidInputException undefinedGap(double time) {
        return Side.BOTH.stream()
                .filter(side -> Double.isNaN(equation.wall(side).at(time)))
                .findFirst()
                .map(side -> TimeCurveFitter.undefined(equation, side.key(), time))
                .orElseGet(() -> NoiseFactor.negative(equation, time));
    }

    private void requireWallsClearOfInterfaces() {
        for (Side side : Side.BOTH) {
            if (equation.wall(side).moves() && !equation.interfaces().isEmpty()) {
                requireBeyond(
                        side, equation.leftOf(side.pick(1, equation.interfaces().size())));
            }
        }
    }

    private NoiseFactor noiseFactor(double firstTime) {
        List<SeparableTerm> divided = IntStream.range(0, separated.drifts.size())
                .filter(term -> curves.ratio(SeparatedEquation.FIRST_DRIFT + term, FACTOR)
                        .isEmpty())
                .mapToObj(separated.drifts::get)
                .toList();
        Formula factor = functions.get(FACTOR);
        double floor = NoiseFactor.floor(equation, factor, curves, firstTime, divided);
        return new NoiseFactor(factor, curves, floor, separated.noiseVanishesAtAnEnd);
    }

    /** Layers may write their factor differently, as 1 + t and 2 + 2t, so the fitted curves are compared. */
    private void requireOneFactorForAllLayers() {
        int first = separated.firstSpread();
        if (IntStream.range(first + 1, functions.size())
                .anyMatch(curve -> curves.ratio(curve, first).isEmpty())) {
            throw SeparableTerm.notSeparable(equation, equation.convention().key(), true);
        }
    }

    /** σ₀(x)·√T, which is how far the noise spreads paths from x over the horizon. */
    public double spreadAt(double x) {
        return separated.spreadAt(x);
    }

    /** The gap between the walls at a time, at unit diffusion. */
    private double gapAt(double time) {
        Interval walls = equation.wallsAt(time);
        if (!(walls.width() > 0) || Double.isInfinite(walls.width())) {
            return walls.width();
        }
        double x = walls.middle();
        return walls.width()
                / Math.sqrt(functions.get(FACTOR).at(time)
                        * reference().variance(reference().layerAt(x), x));
    }

    private List<Weighted> weighted(List<SeparableTerm> terms, int firstCurve, boolean kill) {
        return IntStream.range(0, terms.size())
                .mapToObj(i -> {
                    int curve = firstCurve + i;
                    OptionalDouble fixed = curves.ratio(curve, FACTOR);
                    IntFunction<Interval> ofCell =
                            cell -> curves.range(cell, curve).over(noise.divisor(cell, kill));
                    // At a pole the greatest weight acts for next to no time, so the mean of its size is taken.
                    Interval weights = hasPole()
                            ? curves.mean(cell -> ofCell.apply(cell).hull(Interval.ZERO))
                            : IntStream.range(0, curves.cellCount())
                                    .mapToObj(ofCell)
                                    .reduce(Interval::hull)
                                    .orElseThrow();
                    double extreme =
                            fixed.orElse(weights.upper() >= -weights.lower() ? weights.upper() : weights.lower());
                    // Each frozen weight is cut by its own irrational share, so that no two terms cancel by chance.
                    return new Weighted(
                            terms.get(i).withTime(functions.get(curve)),
                            curve,
                            fixed.isEmpty(),
                            extreme,
                            fixed.orElse(extreme * (1 - ((i + 1) * GOLDEN % 1) / 4)));
                })
                .toList();
    }

    /** Whether nothing varies after all, so that the {@link #reference} is the equation. */
    public boolean isSteady() {
        return whatVaries().isEmpty();
    }

    /** What varies, in words for {@code explain}. */
    public List<String> whatVaries() {
        List<String> parts = new ArrayList<>();
        if (curves.range(FACTOR, span()).plus(-1).magnitude() > Cell.FIT) {
            parts.add(equation.convention().key() + " varies");
        }
        Predicate<Weighted> changes =
                weighted -> curves.range(weighted.curve, span()).width()
                        > Cell.FIT * curves.range(weighted.curve, span()).magnitude();
        if (drifts.stream().anyMatch(changes)) {
            parts.add("the drift varies");
        }
        if (killings.stream().anyMatch(changes)) {
            parts.add("the killing varies");
        }
        Side.BOTH.stream()
                .filter(side -> equation.wall(side).moves())
                .forEach(side -> parts.add("the " + side.key() + " wall moves"));
        return parts;
    }

    /** The coefficients at a time, as they were typed. Beside a pole they have the mean that the walk takes for it. */
    public Equation coefficientsAt(double time) {
        if (poles.stream().noneMatch(pole -> pole.contains(time))) {
            return EquationSnapshots.at(equation, time);
        }
        return EquationVariants.withVarianceTimes(
                new FrozenEquation(this)
                        .withWeights(weighted -> weighted.term.time().at(time)),
                functions.get(FACTOR).at(time));
    }

    /** Encloses the places of a wall during some time. */
    public Interval sweep(Side side, Interval times) {
        return equation.wall(side).moves()
                ? curves.range(wallCurve(side), times)
                : Interval.point(equation.wall(side).at());
    }

    /** Refuses a moving wall that comes as far in as a junction at x. */
    void requireBeyond(Side side, double x) {
        if (side.sign() * (side.opposite().of(sweep(side, span())) - x) <= 0) {
            throw equation.refusal(
                    side.key(),
                    "the wall moves onto x = " + show(x)
                            + ", where the model has an interface, a jump in its formulas or the tip of a singular"
                            + " end. The nearest form that works changes the law: it stops short of that, as by "
                            + side.pick("min", "max")
                            + "(..., a place before it), or has a shorter horizon");
        }
    }

    public static int wallCurve(Side side) {
        return FACTOR + 1 + side.index();
    }

    public Equation equation() {
        return equation;
    }

    /** The equation at a time when F = 1. */
    public Equation reference() {
        return separated.reference;
    }

    public NoiseFactor noise() {
        return noise;
    }

    /** The place of a wall that moves, as a formula whose variable is the time. */
    public Formula track(Side side) {
        return functions.get(wallCurve(side));
    }

    /** F, the places of the walls and each f, as polynomials in t itself and not in the intrinsic time. */
    public TimeCurves curves() {
        return curves;
    }

    /** The span of time, which ends early if the walls meet. */
    public Interval span() {
        return curves.span();
    }

    /** Whether a function of t grows without bound, so that its greatest value says little. */
    public boolean hasPole() {
        return !poles.isEmpty();
    }

    public boolean wallsMeet() {
        return wallsMeet;
    }

    public List<Weighted> drifts() {
        return drifts;
    }

    public List<Weighted> varyingDrifts() {
        return drifts.stream().filter(Weighted::varies).toList();
    }

    public List<Weighted> killings() {
        return killings;
    }
}
