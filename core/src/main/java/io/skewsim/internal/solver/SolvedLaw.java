package io.skewsim.internal.solver;

import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.solver.element.PiecewiseDensity;
import io.skewsim.internal.solver.measure.CumulativeTotals;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * The solver's law of X at one time, where a path that has ended stays where it did. It is the sum of the density of
 * the live paths, an atom at each fixed wall that absorbs, and the places of the paths that were killed or met a moving
 * wall.
 */
public final class SolvedLaw {
    final CumulativeTotals totals;
    final PiecewiseDensity live;
    final SurvivingTail survivors;
    private final double time;
    private final Equation equation;
    private final double origin;

    /** (x − origin)^power. It is a record so that equal powers share one cached integral over the ended paths. */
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

    /** The density of the live paths, as a limit from one side. It may be infinite at a singular end. */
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

    /** The limit of the distribution function from one side: P(X &lt; x) from below, and P(X ≤ x) from above. */
    public double cdf(double x, Side from) {
        double beside = from == Side.LOWER ? Math.nextDown(x) : x;
        return aliveBelow(x)
                + deadBelow(Math.nextUp(beside))
                + (beside >= equation.lower().at() ? atom(Side.LOWER) : 0)
                + (beside >= equation.upper().at() ? atom(Side.UPPER) : 0);
    }

    /** The mass that lies on a wall: what it has absorbed if it is fixed, and 0 if it moves. */
    public double atom(Side side) {
        return equation.wall(side).moves() ? 0 : absorbed(side);
    }

    public double absorbed(Side side) {
        return ended(Fate.absorbed(side));
    }

    public double ended(Fate exit) {
        return totals.ended[exit.index()];
    }

    /** The mean local time of X at the interface of this index. */
    public double localTime(int interfaceIndex) {
        return totals.localTimes[interfaceIndex];
    }

    /** E min(exit time, t). */
    public double timeAlive() {
        return totals.timeAlive;
    }

    /** The same point as {@link ForwardSolver#origin}. */
    public double origin() {
        return origin;
    }

    /** E X. It is summed again about a first estimate, so that a distant origin costs no digits. */
    public double mean() {
        double rough = origin() + moment(origin(), 1);
        return rough + moment(rough, 1);
    }

    public double centralMoment(int power) {
        return moment(mean(), power);
    }

    /**
     * E (X − centre)^power. For the ended paths it is expanded in powers about the origin, which are the same functions
     * at every time, so that their integrals are cached.
     */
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

    /** E[X | alive], summed twice as {@link #mean} is. */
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

    /** This law as that of time ∞, which counts only the paths that have ended. */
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

    /**
     * The largest difference from another solution in the chance of an exit, or in the live paths' distribution
     * function.
     */
    double distanceTo(SolvedLaw other) {
        return largest(DoubleStream.concat(
                Fate.EXITS.stream().mapToDouble(exit -> ended(exit) - other.ended(exit)),
                live.probes().map(x -> aliveBelow(x) - other.aliveBelow(x))));
    }

    /** The largest difference from another solution in {@link #deadBelow}. */
    double distanceInPlacesTo(SolvedLaw other) {
        return largest(totals.killed.probes().map(x -> deadBelow(x) - other.deadBelow(x)));
    }

    /** The same for the paths that ended in the last stage alone. Both laws must be solutions of that stage. */
    double distanceInLatestPlacesTo(SolvedLaw other) {
        return largest(totals.killed.latestDifferences(other.totals.killed));
    }

    private static double largest(DoubleStream differences) {
        double largest = differences.map(Math::abs).reduce(0, Math::max);
        return largest <= 1 ? largest : 1;
    }
}
