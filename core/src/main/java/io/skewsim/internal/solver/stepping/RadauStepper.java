package io.skewsim.internal.solver.stepping;

import io.skewsim.internal.numeric.Bisection;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Polynomials;
import io.skewsim.internal.solver.element.Basis;
import io.skewsim.internal.solver.element.GalerkinSystem;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.FieldMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * Steps d(Mu)/dt = Ku, with M and K that vary, by collocation at the six Radau points. For constant ones it is the {@link
 * PadeStepper}, whose resolvents at the middle of a step therefore serve to iterate on the six values together.
 */
final class RadauStepper {
    private static final int NODES = PadeStepper.DEGREE;
    private static final int MOST_ITERATIONS = 25;

    /** An iteration that moves less than this share of the mass, or gains nothing any more, is the last. */
    private static final double SETTLED = 1e-14;

    /** In [−1, 1]. */
    private static final double[] POINTS = points();

    /** From a rate at the points to its integral up to each, over a step of length 1. */
    private static final double[][] INTEGRALS = integrals();

    /** From values at −1 and at the points to their polynomial. */
    private static final RealMatrix INTERPOLATION = MatrixUtils.inverse(powers(
            DoubleStream.concat(DoubleStream.of(-1), Arrays.stream(POINTS)).toArray()));

    /** The eigenvectors of the integrals are its columns. They belong to one over each upper pole, and then to the conjugates. */
    private static final FieldMatrix<Complex> MODES = modes();

    private static final FieldMatrix<Complex> TO_MODES =
            new FieldLUDecomposition<>(MODES).getSolver().getInverse();

    /** The system at each point of the last step, and u there. */
    final GalerkinSystem[] systems = new GalerkinSystem[NODES];

    final double[][] values;

    private final double[][] rates;
    private final double[] load;
    private double[] loadBefore;
    private double duration;

    RadauStepper(double[] load) {
        this.load = load;
        values = new double[NODES][load.length];
        rates = new double[NODES][load.length];
    }

    /** The roots of P₆ − P₅, of which the last is 1. */
    private static double[] points() {
        DoublePredicate isPositive = u -> Basis.legendre(u, NODES + 1)[NODES] > Basis.legendre(u, NODES + 1)[NODES - 1];
        DoubleStream inner = IntStream.range(-100, 99)
                .filter(i -> isPositive.test(i / 100.0) != isPositive.test((i + 1) / 100.0))
                .mapToDouble(i -> Bisection.turn(
                                i / 100.0, (i + 1) / 100.0, u -> isPositive.test(u) == isPositive.test(i / 100.0))
                        .lower());
        return DoubleStream.concat(inner, DoubleStream.of(1)).toArray();
    }

    private static RealMatrix powers(double[] points) {
        return MatrixUtils.createRealMatrix(Arrays.stream(points)
                .mapToObj(u -> IntStream.range(0, points.length)
                        .mapToDouble(k -> Math.pow(u, k))
                        .toArray())
                .toArray(double[][]::new));
    }

    private static double[][] integrals() {
        RealMatrix cardinal = MatrixUtils.inverse(powers(POINTS));
        return Arrays.stream(POINTS)
                .mapToObj(u -> IntStream.range(0, NODES)
                        .mapToDouble(j -> Polynomials.value(Polynomials.integral(cardinal.getColumn(j), 0.5), u))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** A polynomial v with v′ = zv at the points and v(0) = 0 is Σ ω⁽ᵏ⁾/zᵏ, where ω vanishes at them. */
    private static FieldMatrix<Complex> modes() {
        double[] vanishing = {1};
        for (double point : POINTS) {
            vanishing = Polynomials.plus(
                    DoubleStream.concat(DoubleStream.of(0), Arrays.stream(vanishing))
                            .toArray(),
                    -point,
                    vanishing);
        }
        Complex[][] modes = new Complex[NODES][NODES];
        for (int mode = 0; mode < NODES / 2; mode++) {
            for (int i = 0; i < NODES; i++) {
                Complex sum = Complex.ZERO;
                double[] derivative = vanishing;
                for (int k = 1; k <= NODES; k++) {
                    derivative = Polynomials.derivative(derivative, 2);
                    sum = sum.add(PadeStepper.upperPoles()
                            .get(mode)
                            .pow(-k)
                            .multiply(Polynomials.value(derivative, POINTS[i])));
                }
                modes[i][mode] = sum;
                modes[i][mode + NODES / 2] = sum.conjugate();
            }
        }
        return MatrixUtils.createFieldMatrix(modes);
    }

    /** The share of a step that the value at a point stands for. */
    static double weight(int point) {
        return INTEGRALS[NODES - 1][point];
    }

    void step(Interval times, DoubleFunction<GalerkinSystem> systemAt) {
        duration = times.width();
        loadBefore = load.clone();
        Arrays.setAll(systems, i -> systemAt.apply(times.lower() + duration * (1 + POINTS[i]) / 2));
        GalerkinSystem middle = systems[NODES / 2];
        List<Resolvent> resolvents = PadeStepper.upperPoles().stream()
                .map(pole -> new Resolvent(middle, duration, pole))
                .toList();
        Arrays.setAll(values, i -> values[NODES - 1].clone());
        double last = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double change = improve(resolvents);
            if (!(change > SETTLED) || (iteration > 3 && change > last)) {
                break;
            }
            last = change;
        }
        GalerkinSystem end = systems[NODES - 1];
        Arrays.setAll(load, row -> end.rowTimes(end.mass, row, values[NODES - 1]));
    }

    /** M·u less the load that the rates lead to, at a point. */
    private double residual(int point, int row) {
        double sum = systems[point].rowTimes(systems[point].mass, row, values[point]) - loadBefore[row];
        for (int j = 0; j < NODES; j++) {
            sum -= duration * INTEGRALS[point][j] * rates[j][row];
        }
        return sum;
    }

    private void findRates(int row) {
        for (int j = 0; j < NODES; j++) {
            rates[j][row] = systems[j].rowTimes(systems[j].stiffness, row, values[j]);
        }
    }

    /** Returns the share of the mass that it has moved at the step's end. */
    private double improve(List<Resolvent> resolvents) {
        double[][] residuals = new double[NODES][load.length];
        for (int row = 0; row < load.length; row++) {
            findRates(row);
            for (int i = 0; i < NODES; i++) {
                residuals[i][row] = residual(i, row);
            }
        }
        double[] change = values[NODES - 1].clone();
        for (int mode = 0; mode < resolvents.size(); mode++) {
            double[] re = new double[load.length];
            double[] im = new double[load.length];
            for (int i = 0; i < NODES; i++) {
                Complex factor = TO_MODES.getEntry(mode, i)
                        .multiply(PadeStepper.upperPoles().get(mode));
                addTimes(re, factor.getReal(), residuals[i]);
                addTimes(im, factor.getImaginary(), residuals[i]);
            }
            resolvents.get(mode).solve(re, im);
            for (int i = 0; i < NODES; i++) {
                addTimes(values[i], 2 * MODES.getEntry(i, mode).getReal(), re);
                addTimes(values[i], -2 * MODES.getEntry(i, mode).getImaginary(), im);
            }
        }
        addTimes(change, -1, values[NODES - 1]);
        GalerkinSystem end = systems[NODES - 1];
        double moved = 0;
        double whole = 0;
        for (int row = 0; row < load.length; row++) {
            moved += Math.abs(end.rowTimes(end.mass, row, change));
            whole += Math.abs(loadBefore[row]);
        }
        return moved / whole;
    }

    private static void addTimes(double[] sum, double factor, double[] other) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * other[i];
        }
    }

    /** What a node that is held at 0 has absorbed during the last step, as a polynomial on it: the residual of its own equation. */
    double[] absorbedAt(int node) {
        findRates(node);
        return INTERPOLATION.operate(IntStream.rangeClosed(0, NODES)
                .mapToDouble(i -> i == 0 ? 0 : -residual(i - 1, node))
                .toArray());
    }
}
