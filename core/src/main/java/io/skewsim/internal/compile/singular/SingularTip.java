package io.skewsim.internal.compile.singular;

import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.formula.algebra.PowerSum;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.io.Serializable;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;

/**
 * The stretch beside a singular end, which no cell can hold. At unit diffusion b = (δ − 1)/(2y) + b̃ there, with y the
 * distance from the end, and B̃ and φ̃ are what b̃ adds to B and φ. See "The tip" in docs/methods/ends.md.
 *
 * <p>A <i>gap</i> is a distance from the end in x. Every function is kept as a sum of powers of r = gap/width, so a
 * path may be far nearer to the end than x resolves.
 */
public final class SingularTip implements Serializable {
    private static final long serialVersionUID = 1;

    /** The length in y that is aimed at, in units of √T. */
    private static final double LENGTH = 1.0 / 16;

    /** The sums must be accurate out to this many lengths, which leaves the walk room beyond the tip. */
    private static final double MARGIN = 2;

    /** The most by which B̃ and log σ may stray from their leading terms there, so that one bound serves the whole tip. */
    private static final double TAME = 0.1;

    /**
     * A tip is made at least this many doubles wide if it can be, and never under LEAST_ULPS, so that x resolves the
     * cells beside it.
     */
    private static final double ENOUGH_ULPS = 0x1p32;

    private static final double LEAST_ULPS = 0x1p24;

    /** The most that the terms of B̃ below y² may add up to. Moves near the end cost about one over this. */
    private static final double ROUGHNESS = Exactness.TOLERANCE / 10;

    /**
     * This many trials each halve the length. A tip that must be shorter still is rough, and later trials halve it
     * several times.
     */
    private static final int SINGLE_HALVINGS = 32;

    private static final int HALVINGS_AT_ONCE = 6;

    private final Side side;
    private final Interval span;
    private final double width;
    private final double dimension;
    private final double noisePower;
    private final PowerSum sigma;
    private final PowerSum shape;
    private final PowerSum pull;
    private final PowerSum itoDrift;
    private final PowerSum killing;
    private final PowerSum lamperti;
    private final PowerSum potential;
    private final PowerSum phi;
    private final boolean rough;

    /** The size of any remainder of the sums that may vanish more slowly than y², as one from a logarithm does. */
    private final double lowRest;

    private final boolean fits;

    /**
     * The tip at a point, no wider than {@code widest}; empty if the point is of another type, or doubles are too
     * coarse there.
     */
    static Optional<SingularTip> of(LocalExpansion leading, double widest) {
        if (leading.type() != LocalExpansion.SingularityType.POWER || leading.killsWithoutBound()) {
            return Optional.empty();
        }
        double margin = StrictMath.pow(MARGIN, 1 / (1 - leading.noisePower()));
        double ulp = Math.ulp(leading.point());
        double wanted = leading.widthOf(LENGTH * Math.sqrt(leading.equation().horizon()));
        double width = Math.min(Math.min(widest, leading.room() / margin), Math.max(wanted, ENOUGH_ULPS * ulp));
        for (int i = 0; width >= Math.max(LocalExpansion.FINEST, LEAST_ULPS * ulp); i++) {
            LocalExpansion wider = leading.resized(margin * width);
            if (wider.isDefined() && new SingularTip(wider).fits) {
                return Optional.of(new SingularTip(leading.resized(width)));
            }
            width /= StrictMath.pow(margin, i < SINGLE_HALVINGS ? 1 : HALVINGS_AT_ONCE);
        }
        return Optional.empty();
    }

    private SingularTip(LocalExpansion expansion) {
        side = expansion.end();
        span = expansion.span();
        width = expansion.width();
        dimension = expansion.dimension();
        noisePower = expansion.noisePower();
        sigma = expansion.sigma().significant();
        shape = sigma.overLead();
        pull = expansion.pull().significant();
        killing = expansion.killing().significant();
        PowerSum slope = sigma.derivative().times(1 / width);
        itoDrift = expansion
                .drift()
                .plus(slope.times(sigma).times(expansion.isIto() ? 0 : 1))
                .significant();
        PowerSum y = sigma.power(-1).integral().times(width);
        lamperti = y.significant();

        // 2B = ∫2μ/σ² dx − log σ, less (δ − 1) log y.
        PowerSum whole = pull.select(power -> power > 0)
                .times(PowerSum.of(1, -1))
                .integral()
                .plus(shape.log().times(expansion.isIto() ? -1 : 1))
                .plus(y.isLed() ? y.overLead().log().times(1 - dimension) : y)
                .times(0.5);
        // A term below y² has no bounded φ. It must be negligible, and becomes the y² that has its slope at the edge.
        double square = 2 * (1 - noisePower);
        DoublePredicate isRough = power -> power < square - PowerSum.SAME_POWER;
        double roughness = whole.select(isRough).size();
        rough = roughness > Cell.FIT;
        potential = whole.map(term -> isRough.test(term.power())
                        ? PowerSum.of(term.coefficient() * term.power() / square, square)
                        : PowerSum.of(term.coefficient(), term.power()))
                .significant();
        PowerSum perLength = sigma.times(1 / width);
        PowerSum residual = potential.derivative().times(perLength);
        PowerSum exactPhi = residual.times(residual)
                .plus(residual.derivative().times(perLength))
                .plus(residual.over(y).times(dimension - 1))
                .times(0.5);
        phi = exactPhi.select(power -> true);

        lowRest = Stream.of(expansion.pull(), expansion.sigma().overLead())
                .filter(sum -> Double.isInfinite(sum.restBeside(square)))
                .mapToDouble(sum -> sum.restBeside(0))
                .reduce(0, Double::sum);
        double scale = 1 + Math.abs(dimension);
        double error = expansion.sigma().overLead().restBeside(0)
                + expansion.killing().restBeside(0)
                        / (killing.size() + 1 / expansion.equation().horizon())
                + (expansion.pull().restBeside(0) + whole.restBeside(0) + exactPhi.restBeside(0) * length() * length())
                        / scale;
        fits = error <= Cell.FIT && roughness <= ROUGHNESS && whole.size() + shape.size() - 1 <= TAME;
    }

    /** Which end of the range the tip lies at. */
    public Side side() {
        return side;
    }

    /** The extent in x. */
    public Interval span() {
        return span;
    }

    /** The x of the end. */
    public double end() {
        return side.of(span);
    }

    /** The x at which the cells begin. */
    public double edge() {
        return side.opposite().of(span);
    }

    /** The Bessel dimension δ. */
    public double dimension() {
        return dimension;
    }

    /** Whether a path from elsewhere can get to the end itself. */
    public boolean isReached() {
        return dimension < 2;
    }

    /** Whether φ̃ is unbounded at the end. The tip is then very short, and moves near it are too. */
    public boolean isRough() {
        return rough;
    }

    /**
     * Estimates the moves that a path makes near a rough end that reflects it. Within 1/√λ of the end the clock rings
     * at a rate λ of about |φ̃|, and the path spends the share (λT)^(−δ/2) of its time there, which gives (λT)^(1−δ/2).
     *
     * <p>It is infinite if a remainder below y² matters. Such a remainder has no known slope to match at the tip's
     * edge, and the many returns of the path would add up that error.
     */
    public double movesOfAVisit(double horizon) {
        if (isReached() && lowRest * horizon > Exactness.HARMLESS * length() * length()) {
            return Double.POSITIVE_INFINITY;
        }
        return rough ? StrictMath.pow(1 + phi.size() * horizon, Math.max(0, 1 - dimension / 2)) : 1;
    }

    /** γ, where σ goes as distance^γ. */
    public double noisePower() {
        return noisePower;
    }

    /** The length in y. */
    public double length() {
        return lamperti.at(1);
    }

    /** The distance y from the end, given the gap in x. */
    public double lengthAt(double gap) {
        return lamperti.at(gap / width);
    }

    public double sigma(double gap) {
        return sigma.at(gap / width);
    }

    /** Encloses σ on an interval of gaps. */
    public Interval sigma(Interval gaps) {
        return sigma.range(gaps.times(1 / width));
    }

    /** σ over its leading power, which is 1 at the end. */
    public double shape(double gap) {
        return shape.at(gap / width);
    }

    /** 2·drift·gap/σ², with the model's own drift taken away from the end. */
    public double pull(double gap) {
        return pull.at(gap / width);
    }

    /** The Itô drift μ, signed away from the end. */
    public double itoDrift(double gap) {
        return itoDrift.at(gap / width);
    }

    /** The rate of killing, less any uniform rate, as a sum in r. */
    public PowerSum killing() {
        return killing;
    }

    /** B less the potential of the reference drift (δ − 1)/(2y) − κy. That is B̃ + κy²/2, and is 0 at the end. */
    public PowerSum potential(double kappa) {
        return potential.plus(lamperti.times(lamperti).times(kappa / 2));
    }

    /** b̃ at a distance y from the end. */
    public double residualDrift(double y) {
        double r = share(y);
        return potential.derivative().at(r) * sigma.at(r) / width;
    }

    /** Bounds the slope in y of a sum that {@link #potential} has returned. */
    public double steepest(PowerSum of) {
        return of.derivative().times(sigma).size() / width;
    }

    /** φ less that of the drift (δ − 1)/(2y) − κy. */
    public PowerSum phi(double kappa) {
        return phi.plus(lamperti.times(lamperti).times(-kappa * kappa / 2)).plus(kappa * dimension / 2);
    }

    /** The relative gap r at a distance y from the end, by Newton's method from the leading term. */
    public double share(double y) {
        double r = StrictMath.pow(y / lamperti.lead().coefficient(), 1 / (1 - noisePower));
        for (int i = 0; i < 20 && r > LocalExpansion.FINEST && !sigma.isOneTerm(); i++) {
            double step = (lamperti.at(r) - y) * sigma.at(r) / width;
            r -= step;
            if (Math.abs(step) < 1e-9 * r) {
                break; // the error is now of order step²
            }
        }
        return r;
    }

    public double toX(double y) {
        return end() - side.sign() * width * share(y);
    }
}
