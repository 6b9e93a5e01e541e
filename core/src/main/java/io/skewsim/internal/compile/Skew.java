package io.skewsim.internal.compile;

import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.Equation.Convention;

/**
 * What happens where two cells with different formulas meet.
 *
 * @param declared the index among the model's interfaces, or −1 at a kink inside a layer
 * @param inX β of the model's own equation
 * @param inY β at unit diffusion
 * @param localTimeScale L^X / L^Y
 */
public record Skew(int declared, double inX, double inY, double localTimeScale) {
    public static Skew between(Equation equation, Cell left, Cell right) {
        double below = left.at(left.span().upper()).sigma();
        double above = right.at(right.span().lower()).sigma();
        int layer = left.coefficients().layer();
        int declared = layer == right.coefficients().layer() ? -1 : layer;
        double ratio = above / below;
        if (equation.convention() != Convention.SIGMA) {
            double inY = (above - below) / (above + below);
            return of(declared, (ratio - 1 / ratio) / (ratio + 1 / ratio), inY, below, above);
        }
        double inX = declared < 0 ? 0 : equation.interfaces().get(declared).skewness();
        double down = (1 - inX) * ratio;
        return of(declared, inX, ratio == 1 ? inX : (1 + inX - down) / (1 + inX + down), below, above);
    }

    private static Skew of(int declared, double inX, double inY, double below, double above) {
        return new Skew(declared, inX, inY, ((1 + inY) * above + (1 - inY) * below) / 2);
    }
}
