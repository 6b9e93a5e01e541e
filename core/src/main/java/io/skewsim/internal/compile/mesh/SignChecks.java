package io.skewsim.internal.compile.mesh;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.compile.singular.MeshRefusal;
import io.skewsim.internal.compile.singular.SingularTip;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.TablePiece;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.ModelAdvice;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Side;
import java.util.List;

/**
 * Refuses a formula that has the wrong sign within the working range. Porosity and retardation can change sign only at a
 * kink or a singular point, so one value in each cell shows theirs.
 */
record SignChecks(Equation equation) {
    /**
     * A sign is read this share of |x| beyond the last cell, or BEYOND_ZERO beyond 0. Cells stop nearer than that to a
     * singular point.
     */
    private static final double BEYOND = 1e-9;

    private static final double BEYOND_ZERO = 1e-60;

    private static final String NEGATIVE_RATE =
            "For a rate that stays above -m, add m to it, and multiply the chance of"
                    + " being alive at t by exp(m*t), which is exact. A wall where it is 0, or max(rate, 0), changes the law,"
                    + " and can change a price by much";

    /** Checks the signs just beyond the point at which the cells end, unless the layer ends there too. */
    void requireBeyond(int layer, double x, Side side) {
        double beyond = x + side.sign() * Math.max(BEYOND * Math.abs(x), BEYOND_ZERO);
        if (side.sign() * (equation.leftOf(layer + side.index()) - beyond) <= 0) {
            return;
        }
        requireMedium(layer, beyond);
        String key = equation.convention().key();
        Formula spread = equation.given().get(key).get(layer);
        if (spread.at(beyond) < 0
                && equation.convention() != Equation.Convention.SIGMA
                && !spread.readingsAt(beyond).isEmpty()) {
            throw equation.refusal(
                    key,
                    "this is negative beyond x = " + show(MeshRefusal.zeroIfTiny(x))
                            + TablePiece.rowsBehind(spread, beyond)
                            + ", and must be at least 0; mend that row. "
                            + ModelAdvice.changingTheLaw("A wall before it"));
        }
    }

    private void requireMedium(int layer, double x) {
        for (String key : List.of("porosity", "retardation")) {
            if (equation.given().containsKey(key)
                    && equation.given().get(key).get(layer).at(x) <= 0) {
                throw negative(key, layer, x, "greater than 0");
            }
        }
    }

    void require(Cell cell) {
        int layer = cell.coefficients().layer();
        requireMedium(layer, cell.span().middle());
        cell.negativeKilling(equation.horizon()).ifPresent(x -> {
            throw negative(Equation.KILLING, layer, x, "at least 0");
        });
    }

    /**
     * Checks the killing in a tip. It is a sum of a few powers of the distance, so its values at halved distances show
     * its sign.
     */
    void require(SingularTip tip, int layer) {
        double slack = Exactness.HARMLESS * (tip.killing().size() + 1 / equation.horizon());
        for (double share = 1; share > Exactness.HARMLESS * Exactness.HARMLESS; share /= 2) {
            if (tip.killing().at(share) < -slack) {
                throw negative(Equation.KILLING, layer, tip.end() + share * (tip.edge() - tip.end()), "at least 0");
            }
        }
    }

    private InvalidInputException negative(String key, int layer, double x, String range) {
        Formula formula = equation.given().get(key).get(layer);
        return equation.refusal(
                key,
                "this is " + show(formula.at(x), 3) + " at x = " + show(MeshRefusal.zeroIfTiny(x))
                        + TablePiece.rowsBehind(formula, x)
                        + ", which the process can get to, and must be " + range
                        + "; check the formula. "
                        + (key.equals(Equation.KILLING)
                                ? NEGATIVE_RATE
                                : ModelAdvice.changingTheLaw("A wall where it is 0")));
    }
}
