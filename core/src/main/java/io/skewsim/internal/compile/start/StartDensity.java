package io.skewsim.internal.compile.start;

import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.compile.singular.SingularTip;
import io.skewsim.internal.formula.Breakpoints;
import io.skewsim.internal.formula.Formula;
import io.skewsim.internal.formula.TablePiece;
import io.skewsim.internal.formula.algebra.PowerSum;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Polynomials;
import java.io.Serializable;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * A density in x, not normalised, as a function of the offset from a base point. The two are kept apart so that an
 * offset keeps its digits close to the base.
 */
interface StartDensity extends Serializable {
    double base();

    double at(double offset);

    Interval range(Interval offsets);

    /** Where to cut a span on which the density may have a kink or a jump; empty if it is smooth there. */
    default OptionalDouble breakpoint(Interval offsets) {
        return OptionalDouble.empty();
    }

    /** The rows of any table behind the value at an offset, as text for a message. */
    default String sourceAt(double offset) {
        return "";
    }

    /** A Gaussian between the walls. It is highest at the offset {@code peak}, which is {@code beyond} deviations from its mean. */
    record Gaussian(double base, double peak, double deviation, double beyond) implements StartDensity {
        @Override
        public double at(double offset) {
            double z = (offset - peak) / deviation;
            return StrictMath.exp(-z * (z / 2 + beyond));
        }

        @Override
        public Interval range(Interval offsets) {
            return offsets.map(this::at).hull(Interval.point(at(offsets.clamp(peak))));
        }
    }

    /** A density that the model gives as a formula. */
    record Typed(Formula formula) implements StartDensity {
        @Override
        public double base() {
            return 0;
        }

        @Override
        public double at(double x) {
            double value = formula.at(x);
            return Double.isNaN(value) ? formula.at(x, Math.nextUp(x)) : value;
        }

        @Override
        public Interval range(Interval span) {
            return formula.range(span);
        }

        @Override
        public OptionalDouble breakpoint(Interval span) {
            return Breakpoints.first(formula, span);
        }

        @Override
        public String sourceAt(double x) {
            return TablePiece.rowsBehind(formula, x);
        }
    }

    /** The stationary density e^(2B)/σ on a cell. */
    final class OnCell implements StartDensity {
        private static final long serialVersionUID = 1;

        private final double base;
        /** The offset, the potential and σ are polynomials in the cell's u. */
        private final double[] offset;

        private final double[] potential;
        private final double[] sigma;

        OnCell(Cell cell, double level) {
            base = cell.span().lower();
            offset = cell.offset();
            potential = Polynomials.integral(cell.drift(), cell.length() / 2);
            potential[0] += level;
            sigma = new double[offset.length - 1];
            Arrays.setAll(sigma, k -> (k + 1) * offset[k + 1] * 2 / cell.length());
        }

        @Override
        public double base() {
            return base;
        }

        @Override
        public double at(double distance) {
            double u = Polynomials.solve(offset, distance);
            return StrictMath.exp(2 * Polynomials.value(potential, u)) / Polynomials.value(sigma, u);
        }

        @Override
        public Interval range(Interval offsets) {
            Interval u = offsets.map(distance -> Polynomials.solve(offset, distance));
            return Polynomials.range(Polynomials.zoom(potential, u.middle(), u.width() / 2))
                    .map(level -> StrictMath.exp(2 * level))
                    .over(Polynomials.range(Polynomials.zoom(sigma, u.middle(), u.width() / 2)));
        }
    }

    /**
     * The stationary density in a tip, where e^(2B) is y^(δ−1)·e^(2B̃). It is scaled to meet the cells, where B is
     * {@code level}.
     */
    record OnTip(SingularTip tip, PowerSum potential, double level) implements StartDensity {
        @Override
        public double base() {
            return tip.end();
        }

        @Override
        public double at(double offset) {
            return range(Interval.point(offset)).lower();
        }

        @Override
        public Interval range(Interval offsets) {
            Interval gaps = offsets.abs();
            return gaps.map(gap -> (tip.dimension() - 1) * StrictMath.log(tip.lengthAt(gap) / tip.length()))
                    .plus(potential
                            .range(gaps.times(1 / tip.span().width()))
                            .plus(level - potential.at(1))
                            .times(2))
                    .map(StrictMath::exp)
                    .over(tip.sigma(gaps));
        }

        /** The mass within a gap of the end, for a gap so small that the leading power holds. */
        double massWithin(double gap) {
            return at(gap) * tip.sigma(gap) * tip.lengthAt(gap) / tip.dimension();
        }
    }
}
