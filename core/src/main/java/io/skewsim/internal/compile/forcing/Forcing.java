package io.skewsim.internal.compile.forcing;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.compile.forcing.TimeCurveFitter.Kind;
import io.skewsim.internal.formula.Expression;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.time.TimeSingularities;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.EquationSnapshots;
import io.skewsim.internal.model.EquationVariants;
import io.skewsim.internal.model.ModelAdvice;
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
 * An equation that varies smoothly over a span of time. Its σ² is a factor F(t) times a fixed σ₀²(x), its drift and killing are
 * sums of {@link SeparableTerm}s, and its absorbing walls may move. On the clock ∫F dt the noise is σ₀, and a term has the weight f/F.
 */
public final class Forcing {
    /** The index of F among the curves; those of the walls follow by {@link Side#index}, then the terms. */
    public static final int FACTOR = 0;

    private static final int FIRST_TERM = 3;

    /** Walls have met when the gap is this share of what it was, or of √T, at unit diffusion. */
    private static final double CLOSED = Exactness.HARMLESS;

    /** The scale of an F that is 0 at an end of the span, against its value at the reference time. */
    private static final double VANISHING = 0.01;

    private static final int PARTS_OF_A_SCALE = 16;
    private static final double GOLDEN = 0.6180339887498949;

    /**
     * A term and its place among the curves.
     *
     * @param varies whether its weight does
     * @param extreme its weight of greatest size, or a bound on it
     * @param standIn its weight in the {@link FrozenEquation}
     */
    public record Weighted(SeparableTerm term, int curve, boolean varies, double extreme, double standIn) {}

    private final Equation equation;
    private final Equation reference;

    /** The formula of each curve, with a stand-in beside any harmless singular point: see {@link TimeSingularities}. */
    private final List<Formula> functions;

    private final List<Interval> poles;
    private final NoiseFactor noise;
    private final TimeCurves curves;
    private final boolean wallsMeet;
    private final List<Weighted> drifts;
    private final List<Weighted> killings;

    /** Refuses any other form. Only a curve may still jump in the equation. The paths are first observed after {@code firstTime}. */
    public Forcing(Equation equation, Interval span, double firstTime) {
        this.equation = equation;
        String key = equation.convention().key();
        List<SeparableTerm> spreads = SeparableTerm.of(equation, key, equation.spread());
        Formula base = spreads.get(0).time();
        double time = NoiseFactor.referenceTime(base, span);
        reference = EquationSnapshots.at(equation, time);
        if (!(Math.abs(base.at(time)) > 0)) {
            throw equation.refusal(
                    key,
                    "this is 0 or undefined from " + equation.timeline().show(span.lower()) + " on; check the formula");
        }
        Expression share = Expression.of(base).over(Expression.of(base.at(time)));
        boolean vanishesAtAnEnd = Side.BOTH.stream().anyMatch(end -> TimeSingularities.at(base, end.of(span)) == 0);
        double scale = vanishesAtAnEnd ? VANISHING : 0;
        List<TimeCurveFitter.Curve> all = new ArrayList<>(List.of(new TimeCurveFitter.Curve(
                key,
                (equation.convention() == Equation.Convention.SIGMA ? share.times(share) : share).toFormula(),
                scale,
                Kind.TYPED)));
        String driftKey = ModelAdvice.keyOfTheDrift(equation);
        List<SeparableTerm> pushes = SeparableTerm.of(equation, driftKey, equation.drift());
        List<SeparableTerm> deaths = equation.kills()
                ? SeparableTerm.of(equation, Equation.KILLING, equation.given().get(Equation.KILLING))
                : List.of();

        Side.BOTH.forEach(side -> all.add(sized(
                side.key(),
                equation.wall(side).moves() ? equation.wall(side).track() : Formula.constant(0),
                Kind.PLACE,
                span,
                spreadAt(equation.wall(side).at(span.lower())))));
        pushes.forEach(term -> all.add(sized(
                driftKey,
                term.time(),
                Kind.TYPED,
                span,
                spreadAt(equation.start().middle()) / equation.horizon() / nearTheStart(term))));
        deaths.forEach(term -> all.add(
                sized(Equation.KILLING, term.time(), Kind.TYPED, span, 1 / equation.horizon() / nearTheStart(term))));
        int firstSpread = all.size();
        spreads.forEach(term -> all.add(new TimeCurveFitter.Curve(
                key, term.time(), scale * Math.abs(term.time().at(time)), Kind.TYPED)));
        List<TimeSingularities.Patched> patched = IntStream.range(0, all.size())
                .mapToObj(i -> all.get(i).patched(span, equation.timeline(), roleOf(i, pushes.size())))
                .toList();
        functions = patched.stream().map(TimeSingularities.Patched::formula).toList();
        poles = patched.stream().flatMap(function -> function.poles().stream()).toList();
        double usualGap = Math.min(gapAt(span.lower()), Math.sqrt(equation.horizon()));
        curves = TimeCurveFitter.of(
                equation,
                Formula.constant(1),
                IntStream.range(0, all.size())
                        .mapToObj(i -> all.get(i).with(functions.get(i)))
                        .toList(),
                span,
                t -> !equation.hasMovingWall() || gapAt(t) > CLOSED * usualGap);
        // Walls that close as a root does are still apart at the last double before they meet.
        wallsMeet = equation.hasMovingWall()
                && DoubleStream.of(span().upper(), span.clamp(Math.nextUp(span().upper())))
                        .anyMatch(end -> gapAt(end) <= Exactness.TOLERANCE * usualGap);
        if (span().upper() < span.upper() && !wallsMeet) {
            double beyond = Math.nextUp(span().upper());
            throw Side.BOTH.stream()
                    .filter(side -> Double.isNaN(equation.wall(side).at(beyond)))
                    .findFirst()
                    .map(side -> TimeCurveFitter.undefined(equation, side.key(), beyond))
                    .orElseGet(() -> NoiseFactor.negative(equation, beyond));
        }

        Side.BOTH.stream()
                .filter(side ->
                        equation.wall(side).moves() && !equation.interfaces().isEmpty())
                .forEach(side -> requireBeyond(
                        side, equation.leftOf(side.pick(1, equation.interfaces().size()))));
        List<SeparableTerm> divided = IntStream.range(0, pushes.size())
                .filter(term -> curves.ratio(FIRST_TERM + term, FACTOR).isEmpty())
                .mapToObj(pushes::get)
                .toList();
        Formula factor = functions.get(FACTOR);
        noise = new NoiseFactor(
                factor, curves, NoiseFactor.floor(equation, factor, curves, firstTime, divided), vanishesAtAnEnd);
        if (IntStream.range(firstSpread + 1, all.size())
                .anyMatch(curve -> curves.ratio(curve, firstSpread).isEmpty())) {
            throw SeparableTerm.notSeparable(equation, key, true);
        }
        drifts = weighted(pushes, FIRST_TERM, false);
        killings = weighted(deaths, FIRST_TERM + pushes.size(), true);
    }

    private static TimeSingularities.Role roleOf(int curve, int drifts) {
        if (curve == FACTOR || curve >= FIRST_TERM + drifts) {
            return TimeSingularities.Role.RATE;
        }
        return curve < FIRST_TERM ? TimeSingularities.Role.PLACE : TimeSingularities.Role.DRIFT;
    }

    /** Its scale is the value that would move a path as much as the noise does, or its own size if that is less. */
    private static TimeCurveFitter.Curve sized(
            String key, Formula formula, Kind kind, Interval span, double mattering) {
        double step = span.width() / PARTS_OF_A_SCALE;
        double size = IntStream.range(0, formula.isConstant() ? 1 : PARTS_OF_A_SCALE)
                .mapToDouble(
                        i -> formula.range(new Interval(i, i + 1).times(step).plus(span.lower()))
                                .magnitude())
                .filter(Double::isFinite)
                .reduce(0, Math::max);
        return new TimeCurveFitter.Curve(key, formula, (mattering > 0 ? Math.min(size, mattering) : size) / 100, kind);
    }

    /** σ₀√T. */
    public double spreadAt(double x) {
        return Math.sqrt(reference.variance(reference.layerAt(x), x) * equation.horizon());
    }

    /** The size of a term's g, within the noise of the start. */
    private double nearTheStart(SeparableTerm term) {
        double start = equation.start().middle();
        return DoubleStream.of(-1, 0, 1)
                .map(deviations -> start + deviations * spreadAt(start))
                .map(x -> Math.abs(term.space().get(equation.layerAt(x)).at(x)))
                .filter(Double::isFinite)
                .reduce(0, Math::max);
    }

    /** Between the walls, at unit diffusion. */
    private double gapAt(double time) {
        Interval walls = equation.wallsAt(time);
        if (!(walls.width() > 0) || Double.isInfinite(walls.width())) {
            return walls.width();
        }
        double x = walls.middle();
        return walls.width() / Math.sqrt(functions.get(FACTOR).at(time) * reference.variance(reference.layerAt(x), x));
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
                            : IntStream.range(0, curves.periods())
                                    .mapToObj(ofCell)
                                    .reduce(Interval::hull)
                                    .orElseThrow();
                    double extreme =
                            fixed.orElse(weights.upper() >= -weights.lower() ? weights.upper() : weights.lower());
                    // No two terms cancel by chance.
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

    /** For people. */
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

    /** The coefficients at a time, as they were typed. Where one has only its mean beside a pole, they have their stand-ins. */
    public Equation coefficientsAt(double time) {
        if (poles.stream().noneMatch(pole -> pole.contains(time))) {
            return EquationSnapshots.at(equation, time);
        }
        return EquationVariants.withVarianceTimes(
                new FrozenEquation(this)
                        .withWeights(weighted -> weighted.term.time().at(time)),
                functions.get(FACTOR).at(time));
    }

    /** Where a wall is during some time. */
    public Interval sweep(Side side, Interval times) {
        return equation.wall(side).moves()
                ? curves.range(wallCurve(side), times)
                : Interval.point(equation.wall(side).at());
    }

    /** Of a wall that moves, and a junction on its inner side. */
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
        return reference;
    }

    public NoiseFactor noise() {
        return noise;
    }

    /** The x of a wall that moves, as a formula of its variable. */
    public Formula track(Side side) {
        return functions.get(wallCurve(side));
    }

    /** Of the time itself, with no clock. */
    public TimeCurves curves() {
        return curves;
    }

    /** It ends early where the walls meet. */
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
