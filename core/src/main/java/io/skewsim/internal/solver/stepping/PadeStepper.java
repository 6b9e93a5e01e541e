package io.skewsim.internal.solver.stepping;

import io.skewsim.internal.model.Fate;
import io.skewsim.internal.solver.element.GalerkinSystem;
import io.skewsim.internal.solver.element.LiveMeasure;
import io.skewsim.internal.solver.element.PiecewiseDensity;
import io.skewsim.internal.solver.measure.CumulativeTotals;
import io.skewsim.internal.solver.measure.KilledMeasure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.analysis.solvers.LaguerreSolver;
import org.hipparchus.complex.Complex;
import org.hipparchus.complex.FieldComplex;
import org.hipparchus.dfp.Dfp;
import org.hipparchus.dfp.DfpField;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * Solves M du/dt = Ku, with constant matrices, by steps u ← R(dt·M⁻¹K)u, where R is the (5, 6) Padé approximant of the
 * exponential. It has order 11, and R(∞) = 0 damps the stiff modes of a point start.
 *
 * <p>In partial fractions R(z) = Σ rₖ/(z − zₖ), so a step is Σ rₖ(dt·K − zₖM)⁻¹Mu: one complex solve for each conjugate
 * pair of poles. The integral of u over the step is dt·(R(z) − 1)/z applied to u. That has the same poles, with the
 * residues rₖ/zₖ, so it needs no further solve.
 */
final class PadeStepper {
    static final int DEGREE = 6;

    /** One pole of each conjugate pair, with twice its residue in R and in (R − 1)/z. */
    private record Pole(Complex z, Complex weight, Complex integralWeight) {}

    private static final List<Pole> POLES = poles();

    /** The poles of R above the real axis. */
    static List<Complex> upperPoles() {
        return POLES.stream().map(Pole::z).toList();
    }

    private final GalerkinSystem system;
    private final double[] initialLoad;
    private final double[] load;
    private final double[] u;
    private final double[] integral;

    PadeStepper(GalerkinSystem system, LiveMeasure start) {
        this.system = system;
        initialLoad = system.load(start);
        load = initialLoad.clone();
        u = new double[system.size];
        integral = new double[system.size];
    }

    /**
     * Five digits cancel in the sum over the residues, so they are found to 40 digits and only then rounded. An error
     * in them would repeat at every step, as if dt were wrong.
     */
    private static List<Pole> poles() {
        double[] numerator = coefficients(DEGREE - 1, 1);
        double[] denominator = coefficients(DEGREE, -1);
        double[] slope = new double[DEGREE];
        Arrays.setAll(slope, k -> (k + 1) * denominator[k + 1]);
        DfpField digits = new DfpField(40);
        List<Pole> poles = new ArrayList<>();
        for (Complex root : new LaguerreSolver(1e-15, 1e-13, 1e-18).solveAllComplex(denominator, 0)) {
            FieldComplex<Dfp> z = new FieldComplex<>(digits.newDfp(root.getReal()), digits.newDfp(root.getImaginary()));
            for (int newton = 0; newton < 2; newton++) {
                z = z.subtract(value(denominator, z).divide(value(slope, z)));
            }
            FieldComplex<Dfp> weight =
                    value(numerator, z).divide(value(slope, z)).multiply(2);
            if (root.getImaginary() > 0) {
                poles.add(new Pole(rounded(z), rounded(weight), rounded(weight.divide(z))));
            }
        }
        return List.copyOf(poles);
    }

    /** The coefficients of R's numerator or denominator, scaled to whole numbers so that they are exact. */
    private static double[] coefficients(int degree, int sign) {
        double[] c = new double[degree + 1];
        Arrays.setAll(
                c,
                k -> Math.pow(sign, k)
                        * CombinatoricsUtils.binomialCoefficientDouble(degree, k)
                        * CombinatoricsUtils.factorialDouble(2 * DEGREE - 1 - k));
        return c;
    }

    private static FieldComplex<Dfp> value(double[] polynomial, FieldComplex<Dfp> z) {
        FieldComplex<Dfp> sum = z.getField().getZero();
        for (int k = polynomial.length - 1; k >= 0; k--) {
            sum = sum.multiply(z).add(polynomial[k]);
        }
        return sum;
    }

    private static Complex rounded(FieldComplex<Dfp> z) {
        return new Complex(z.getRealPart().toDouble(), z.getImaginaryPart().toDouble());
    }

    void advance(double duration, int steps) {
        double dt = duration / steps;
        List<Resolvent> resolvents =
                POLES.stream().map(pole -> new Resolvent(system, dt, pole.z)).toList();
        double[] re = new double[system.size];
        double[] im = new double[system.size];
        for (int step = 0; step < steps; step++) {
            Arrays.fill(u, 0);
            for (int p = 0; p < POLES.size(); p++) {
                Pole pole = POLES.get(p);
                System.arraycopy(load, 0, re, 0, load.length);
                Arrays.fill(im, 0);
                resolvents.get(p).solve(re, im);
                for (int i = 0; i < u.length; i++) {
                    u[i] += pole.weight.getReal() * re[i] - pole.weight.getImaginary() * im[i];
                    integral[i] +=
                            dt * (pole.integralWeight.getReal() * re[i] - pole.integralWeight.getImaginary() * im[i]);
                }
            }
            Arrays.setAll(load, i -> system.rowTimes(system.mass, i, u));
        }
    }

    /**
     * Adds this stage to the totals. At a wall that holds u at 0, the boundary condition has replaced the equation of
     * the wall's node, and the residual of that equation is the mass absorbed.
     */
    CumulativeTotals addedTo(CumulativeTotals earlier) {
        CumulativeTotals totals = new CumulativeTotals(earlier);
        for (int node : system.absorbingNodes()) {
            totals.ended[Fate.absorbed(system.wallAt(node)).index()] +=
                    initialLoad[node] + system.rowTimes(system.stiffness, node, integral) - load[node];
        }
        system.addToTotals(integral, totals);
        if (system.kills()) {
            PiecewiseDensity deaths = system.density(integral, true);
            totals.ended[Fate.KILLED.index()] += deaths.mass();
            totals.killed = new KilledMeasure(totals.killed, List.of(deaths));
        }
        return totals;
    }

    PiecewiseDensity density() {
        return system.density(u, false);
    }
}
