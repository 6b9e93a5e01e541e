package io.skewsim.internal.solver;

import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.solver.element.PiecewiseDensity;
import io.skewsim.internal.solver.measure.CumulativeTotals;
import io.skewsim.internal.solver.measure.Payoff;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.util.CombinatoricsUtils;

/** The solver's law of X at one time: the density of the live paths, the places of those that have ended, and an atom at each fixed wall that absorbs. */
public final class SolvedLaw {
    final CumulativeTotals totals;
    final PiecewiseDensity live;
    final SurvivingTail survivors;
    private final double time;
    private final Equation equation;
    private final double origin;

    /** (x − origin)^power. Equal ones are integrated over the dead only once. */
    public record Power(double origin, int power) implements DoubleUnaryOperator {
        @Override
        public double applyAsDouble(double x) {
            return Math.pow(x - origin, power);
        }
    }

    SolvedLaw(double time, Equation equation, double origin, PiecewiseDensity live, CumulativeTotals totals) {
        this(time, equation, origin, live, totals, SurvivingTail.NONE);
    }

    private SolvedLaw(
            double time,
            Equation equation,
            double origin,
            PiecewiseDensity live,
            CumulativeTotals totals,
            SurvivingTail survivors) {
        this.survivors = survivors;
        this.origin = origin;
        this.time = time;
        this.equation = equation;
        this.live = live;
        this.totals = totals;
    }

    public double time() {
        return time;
    }

    /** Where the density was solved for. */
    public Interval span() {
        return live.span();
    }

    /** Where its elements meet, which are the only places at which the density can jump. */
    public DoubleStream nodes() {
        return live.nodes();
    }

    /** Of the live paths: the limit from one side, which may be infinite. */
    public double density(double x, Side from) {
        return live.density(x, from);
    }

    /** P(alive and X ≤ x). */
    public double aliveBelow(double x) {
        return live.massBelow(x);
    }

    /** P(alive and X in the span). */
    public double alive(Interval span) {
        return aliveBelow(span.upper()) - aliveBelow(span.lower());
    }

    /** P(killed, or absorbed by a wall that moves, below x). */
    public double deadBelow(double x) {
        return totals.killed.massBelow(x);
    }

    /** P(X ≤ x), with each path that has ended where it did. */
    public double cdf(double x) {
        return cdf(x, Side.UPPER);
    }

    /** Its limit from one side. */
    public double cdf(double x, Side from) {
        double beside = from == Side.LOWER ? Math.nextDown(x) : x;
        return aliveBelow(x)
                + deadBelow(Math.nextUp(beside))
                + (beside >= equation.lower().at() ? atom(Side.LOWER) : 0)
                + (beside >= equation.upper().at() ? atom(Side.UPPER) : 0);
    }

    /** What a wall has absorbed, unless it moves. */
    public double atom(Side side) {
        return equation.wall(side).moves() ? 0 : absorbed(side);
    }

    public double absorbed(Side side) {
        return ended(Fate.absorbed(side));
    }

    public double ended(Fate exit) {
        return totals.ended[exit.index()];
    }

    public double localTime(int boundary) {
        return totals.localTimes[boundary];
    }

    /** E min(exit time, t). */
    public double timeAlive() {
        return totals.timeAlive;
    }

    /** As {@link ForwardSolver#origin}. */
    public double origin() {
        return origin;
    }

    /** Summed about a point near the mean, so that a distant origin costs no digits. */
    public double mean() {
        double rough = origin() + moment(origin(), 1);
        return rough + moment(rough, 1);
    }

    public double centralMoment(int power) {
        return moment(mean(), power);
    }

    /** The dead count by their moments about the start, which are the same functions at every time. */
    private double moment(double centre, int power) {
        double start = origin();
        double sum = overLiveAndWalls(Payoff.of(new Power(centre, power)));
        for (int k = 0; k <= power && equation.scatters(); k++) {
            sum += CombinatoricsUtils.binomialCoefficientDouble(power, k)
                    * Math.pow(start - centre, power - k)
                    * totals.killed.integral(new Power(start, k));
        }
        return sum;
    }

    /** The probability that a path is alive. */
    public double alive() {
        return Double.isInfinite(time) ? 0 : live.mass();
    }

    /** Of the paths that are alive, summed as {@link #mean} is. */
    public double liveMean() {
        double rough = origin + liveExpectation(new Power(origin, 1));
        return rough + liveExpectation(new Power(rough, 1));
    }

    public double liveVariance() {
        return liveExpectation(new Power(liveMean(), 2));
    }

    /** E[f(X) | alive]. */
    public double liveExpectation(DoubleUnaryOperator f) {
        return live.integral(f) / alive();
    }

    /** E f(X). */
    public double expectation(DoubleUnaryOperator f) {
        return expectation(Payoff.of(f));
    }

    public double expectation(Payoff payoff) {
        return overLiveAndWalls(payoff) + totals.killed.integral(payoff.ended());
    }

    /** As the law once every path has ended, which leaves out those that have not. */
    SolvedLaw atInfiniteTime(SurvivingTail leftOut) {
        return new SolvedLaw(Double.POSITIVE_INFINITY, equation, origin, live, totals, leftOut);
    }

    private double overLiveAndWalls(Payoff payoff) {
        double sum = Double.isInfinite(time) ? 0 : live.integral(payoff.live());
        for (Side side : Side.BOTH) {
            sum += atom(side) == 0
                    ? 0
                    : atom(side)
                            * payoff.ended().applyAsDouble(equation.wall(side).at());
        }
        return sum;
    }

    /** The largest difference between two solutions in any probability but those of the places of death. */
    double distanceTo(SolvedLaw other) {
        return largest(DoubleStream.concat(
                Fate.EXITS.stream().mapToDouble(exit -> ended(exit) - other.ended(exit)),
                live.probes().map(x -> aliveBelow(x) - other.aliveBelow(x))));
    }

    /** And in those. */
    double distanceInPlacesTo(SolvedLaw other) {
        return largest(totals.killed.probes().map(x -> deadBelow(x) - other.deadBelow(x)));
    }

    /** And in those of the last stage, which the two must share. */
    double distanceInLatestPlacesTo(SolvedLaw other) {
        return largest(totals.killed.latestDifferences(other.totals.killed));
    }

    private static double largest(DoubleStream differences) {
        double largest = differences.map(Math::abs).reduce(0, Math::max);
        return largest <= 1 ? largest : 1;
    }
}
