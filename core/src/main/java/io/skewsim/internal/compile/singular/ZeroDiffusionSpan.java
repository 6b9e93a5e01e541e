package io.skewsim.internal.compile.singular;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.InvalidInputException;
import io.skewsim.WallKind;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.TablePiece;
import io.skewsim.internal.formula.algebra.TaylorSeries;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.ModelAdvice;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.numeric.TypedNumber;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A stretch on which the spread is 0, as it is met on the way toward a side. Under Fick's law the only flux in it is
 * that of the drift. So unless the drift carries paths on from its edge, nothing enters, and the edge is a reflecting
 * wall.
 */
public record ZeroDiffusionSpan(Equation equation, Side side) {
    /** An edge is located to within this many doubles or, at 0, to within NEAR_ZERO. */
    private static final int ROUNDING = 16;

    private static final double NEAR_ZERO = 1e-100;

    /** A formula that is 0 for this share of max(1, |x|) beyond x is taken to be 0 on its whole branch. */
    private static final double SAMPLE = 1e-6;

    /** The model's own drift over its retardation, toward a side, as the limit at x from one side. NaN if it varies in time. */
    static double outflow(Equation equation, int layer, double x, Side toward, Side from) {
        double beside = beside(x, from);
        Formula drift = equation.given().get("drift").get(layer);
        double retardation = equation.medium()
                .map(medium -> medium.retardation().get(layer).at(x, beside))
                .orElse(1.0);
        return drift.variesInTime() ? Double.NaN : toward.sign() * drift.at(x, beside) / retardation;
    }

    private static double beside(double x, Side side) {
        return x + side.sign() * Math.max(ROUNDING * Math.ulp(x), NEAR_ZERO);
    }

    /** Whether the span begins at x and reflects, so that no path passes x. */
    public boolean shutsAt(double x) {
        return beginsAt(x) && reflectsAt(x);
    }

    /**
     * A warning if the 0 beyond x comes from a table with positive values on both sides, where it may be a missing
     * value.
     */
    public Optional<String> gapInATable(double x) {
        Formula spread = equation.given().get(equation.convention().key()).get(layerBeyond(x));
        return spread.readingsAt(beside(x, side)).stream()
                .filter(tablePiece -> Side.BOTH.stream().allMatch(toward -> risesToward(toward, tablePiece)))
                .findFirst()
                .map(any -> "no path passes x = " + show(rounded(x)) + ", since "
                        + equation.convention().key() + " is 0 beyond it" + rows(x)
                        + "; if that 0 stands for a missing value, remove the row");
    }

    private static boolean risesToward(Side side, TablePiece tablePiece) {
        return IntStream.rangeClosed(0, tablePiece.table().rows().size())
                .filter(piece -> side.sign() * (piece - tablePiece.piece()) > 0)
                .anyMatch(piece -> tablePiece.table().rowsOf(piece).stream().anyMatch(row -> row.y() > 0));
    }

    /** Whether the spread is 0 just beyond x, and no wall comes first. */
    public boolean beginsAt(double x) {
        double beyond = beside(x, side);
        if (!(side.sign() * (equation.wall(side).at() - beyond) > 0)) {
            return false;
        }
        Formula spread = equation.spread().get(equation.layerAt(beyond));
        return spread.at(beyond) == 0
                && spread.series(TaylorSeries.variable(sample(beyond), 0, 0), spread.branchesAt(beyond))
                        .term(0)
                        .isZero();
    }

    private Interval sample(double from) {
        return Interval.between(from, from + side.sign() * SAMPLE * Math.max(1, Math.abs(from)));
    }

    /** Whether the edge at x reflects. A drift that grows from 0 there counts as 0, since the edge has been rounded. */
    public boolean reflectsAt(double x) {
        double further = side.of(sample(x));
        return equation.convention() != Equation.Convention.SIGMA
                && outflowBeyond(x) <= SAMPLE * Math.abs(outflow(equation, layerBeyond(x), further, side, side));
    }

    private int layerBeyond(double x) {
        return equation.layerAt(beside(x, side));
    }

    private double outflowBeyond(double x) {
        return outflow(equation, layerBeyond(x), x, side, side);
    }

    /** The refusal for an edge that does not reflect. The spread either {@code fades} to 0 there or jumps to it. */
    public InvalidInputException refusal(double x, boolean fades) {
        String absorbing = SingularityDiagnosis.wallLine(side, rounded(x), WallKind.ABSORBING);
        if (equation.convention() == Equation.Convention.SIGMA) {
            return refusal(
                    x,
                    "which the process can reach. A path would stop there, or go on by the drift alone, and skewsim"
                            + " follows none without noise. To stop it, add " + absorbing
                            + "; for no flux, write kind = reflecting, which gives another law");
        }
        double velocity = outflowBeyond(x);
        String outlet =
                "kind = reactive and rate = " + (Double.isNaN(velocity) ? "the outward velocity" : show(velocity, 12));
        return refusal(
                x,
                "where the drift " + (Double.isNaN(velocity) ? "varies in time, and may carry" : "carries")
                        + " paths on, and skewsim follows none without noise. A " + side.key()
                        + " wall there changes the law: with " + (fades ? "kind = absorbing" : outlet)
                        + " they end as they leave, and with kind = reflecting they are kept in");
    }

    public InvalidInputException holdsTheStart(double x) {
        return equation.refusal(
                "start",
                "it takes in x = " + show(rounded(x)) + ", in a stretch where "
                        + equation.convention().key() + " is 0" + rows(x)
                        + ", and skewsim follows no path without noise; "
                        + ModelAdvice.changingTheLaw("a start within one stretch that mixes"));
    }

    public InvalidInputException changesInTime(double x) {
        return refusal(
                x,
                "where a path may be from another time, and skewsim follows none without noise; "
                        + ModelAdvice.changingTheLaw("a reflecting wall there, or a small value in place of 0,"));
    }

    private InvalidInputException refusal(double x, String rest) {
        return equation.refusal(
                equation.convention().key(),
                "this is 0 " + side.pick("below", "above") + " x = " + show(rounded(x)) + rows(x) + ", " + rest);
    }

    private String rows(double x) {
        return TablePiece.rowsBehind(
                equation.given().get(equation.convention().key()).get(layerBeyond(x)), beside(x, side));
    }

    /** The edge as a message should name it, since it may be found a double away from the number that was typed. */
    private static double rounded(double x) {
        return TypedNumber.nearest(MeshRefusal.zeroIfTiny(x));
    }
}
