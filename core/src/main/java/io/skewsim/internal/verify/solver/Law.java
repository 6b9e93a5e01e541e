package io.skewsim.internal.verify.solver;

import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Locator;
import io.skewsim.internal.numeric.Side;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The solver's law of X at one time: a density, and an atom at each absorbing wall. */
public final class Law implements Mass {
    /** Of an integral's size. */
    private static final double QUADRATURE_TOLERANCE = 1e-11;

    /** Enough for a hundred jumps. Any more show in the difference between two solutions. */
    private static final int MOST_HALVINGS = 4000;

    /** The most mass that ripples may have and be dropped. It shows as a defect in the total. */
    private static final double WAKE = 1e-11;

    final Totals totals;
    private final double time;
    private final Equation equation;

    private final List<Element> elements;
    private final Locator locator;
    private final List<Profile> profiles;
    private final double[] massBefore;

    Law(double time, Equation equation, List<Element> elements, List<Profile> profiles, Totals totals) {
        this.time = time;
        this.equation = equation;
        this.profiles = profiles;
        this.totals = totals;
        this.elements = elements;
        locator = new Locator(elements.stream()
                .skip(1)
                .mapToDouble(element -> element.span().lower())
                .toArray());
        massBefore = new double[elements.size() + 1];
        Arrays.setAll(
                massBefore,
                e -> e == 0 ? 0 : massBefore[e - 1] + profiles.get(e - 1).mass());
    }

    public double time() {
        return time;
    }

    /** Where the density was solved for. */
    public Interval span() {
        return spanOf(0).hull(spanOf(elements.size() - 1));
    }

    private Interval spanOf(int element) {
        return elements.get(element).span();
    }

    /** The limit from one side, which may be infinite. A thin feature has the density of its lower end, unless it is wide in x. */
    public double density(double x, Side from) {
        double beside = from == Side.LOWER ? Math.nextDown(x) : x;
        int e = locator.rank(beside);
        Interval span = spanOf(e);
        double end = e == elements.size() - 1 ? span.upper() : span.upper() + span.width();
        return beside < span.lower() || beside >= end ? 0 : profiles.get(e).density(x);
    }

    /** P(alive and X ≤ x). */
    public double aliveBelow(double x) {
        int e = locator.rank(x);
        return massBefore[e] + profiles.get(e).massBelow(x);
    }

    /** P(alive and X in the span). */
    public double alive(Interval span) {
        return aliveBelow(span.upper()) - aliveBelow(span.lower());
    }

    /** P(X ≤ x), with absorbed paths at their walls. */
    public double cdf(double x) {
        return cdf(x, Side.UPPER);
    }

    /** Its limit from one side. */
    public double cdf(double x, Side from) {
        double beside = from == Side.LOWER ? Math.nextDown(x) : x;
        return aliveBelow(x)
                + (beside >= equation.lower().at() ? absorbed(Side.LOWER) : 0)
                + (beside >= equation.upper().at() ? absorbed(Side.UPPER) : 0);
    }

    public double absorbed(Side side) {
        return totals.absorbed[side.index()];
    }

    public double localTime(int boundary) {
        return totals.localTimes[boundary];
    }

    /** E min(exit time, t). */
    public double timeAlive() {
        return totals.timeAlive;
    }

    /** Summed about a point near the mean, so that a distant origin costs no digits. */
    public double mean() {
        double rough = expectation(x -> x - equation.start().lower())
                + equation.start().lower();
        return rough + expectation(x -> x - rough);
    }

    public double centralMoment(int power) {
        double mean = mean();
        return expectation(x -> Math.pow(x - mean, power));
    }

    /** E f(X), by Gauss rules that are halved where f has a kink or a jump. */
    public double expectation(DoubleUnaryOperator f) {
        double[] coarse = new double[elements.size()];
        Arrays.setAll(coarse, e -> gauss(f, e, spanOf(e)));
        double tolerance =
                QUADRATURE_TOLERANCE * Arrays.stream(coarse).map(Math::abs).sum();
        int[] halvings = {MOST_HALVINGS};
        double sum = 0;
        for (int e = 0; e < elements.size(); e++) {
            sum += refine(f, e, spanOf(e), coarse[e], tolerance, halvings);
        }
        for (Side side : equation.exits()) {
            sum += absorbed(side) == 0
                    ? 0
                    : absorbed(side) * f.applyAsDouble(equation.wall(side).at());
        }
        return sum;
    }

    private double refine(DoubleUnaryOperator f, int e, Interval span, double whole, double tolerance, int[] halvings) {
        Interval lower = new Interval(span.lower(), span.middle());
        Interval upper = new Interval(span.middle(), span.upper());
        double left = gauss(f, e, lower);
        double right = gauss(f, e, upper);
        if (!(Math.abs(left + right - whole) > tolerance) || halvings[0]-- <= 0) {
            return left + right;
        }
        return refine(f, e, lower, left, tolerance, halvings) + refine(f, e, upper, right, tolerance, halvings);
    }

    private double gauss(DoubleUnaryOperator f, int e, Interval span) {
        double[] sum = {0};
        profiles.get(e)
                .pour(
                        span.lower(),
                        span.width(),
                        (base, offset, mass) -> sum[0] += mass * f.applyAsDouble(base + offset));
        return sum[0];
    }

    @Override
    public Interval support(double cut) {
        int first = outermost(Side.LOWER, elements.size() - 1, cut);
        return spanOf(first).hull(spanOf(outermost(Side.UPPER, first, cut)));
    }

    /** Leaves out the cut, and the wake of ripples that a travelling law sheds: a faint tail that goes below 0. */
    private int outermost(Side side, int innermost, double cut) {
        int kept = side.pick(0, elements.size() - 1);
        double dropped = 0;
        for (int e = kept; e != innermost; e -= side.sign()) {
            dropped += profiles.get(e).bulk();
            if (dropped > WAKE) {
                break;
            }
            if (dropped < cut || profiles.get(e).goesBelowZero()) {
                kept = e - side.sign();
            }
        }
        return kept;
    }

    @Override
    public void pour(double from, double to, Sink sink) {
        for (int e = locator.rank(from); e < elements.size() && spanOf(e).lower() < to; e++) {
            profiles.get(e).pour(Math.max(from, spanOf(e).lower()), spanOf(e).overlap(new Interval(from, to)), sink);
        }
    }

    /** The most probability between two neighbouring doubles, which no draw can be held to. */
    double granularity() {
        return profiles.stream().mapToDouble(Profile::granularity).reduce(0, Math::max);
    }

    /** The largest difference between two solutions in any probability. */
    double distanceTo(Law other) {
        double largest = Math.max(
                Math.abs(absorbed(Side.LOWER) - other.absorbed(Side.LOWER)),
                Math.abs(absorbed(Side.UPPER) - other.absorbed(Side.UPPER)));
        for (Element element : elements) {
            for (int quarter = 1; quarter <= 4; quarter++) {
                double x = element.span().lower() + element.span().width() * quarter / 4;
                largest = Math.max(largest, Math.abs(aliveBelow(x) - other.aliveBelow(x)));
            }
        }
        return largest <= 1 ? largest : 1;
    }
}
