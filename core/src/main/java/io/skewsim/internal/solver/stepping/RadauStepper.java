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
 * Solves d(M(t)u)/dt = K(t)u by the six-stage Radau IIA method, of order 11: the values uᵢ at the Radau points of a
 * step satisfy Mᵢuᵢ = (Mu)(0) + dt·Σⱼ AᵢⱼKⱼuⱼ.
 *
 * <p>These equations are solved by a simplified Newton iteration, with M and K frozen at one inner point. For constant
 * matrices the method is that of {@link PadeStepper}, so the eigenvalues of A are the reciprocals of its poles. In the
 * eigenvectors of A, an iteration therefore takes one solve with each of its three {@link Resolvent}s.
 */
final class RadauStepper {
    private static final int NODES = PadeStepper.DEGREE;
    private static final int MOST_ITERATIONS = 25;

    /** An iteration that moves less than this share of the mass, or gains nothing any more, is the last. */
    private static final double SETTLED = 1e-14;

    /** The Radau points in [−1, 1]. */
    private static final double[] POINTS = points();

    /** The Butcher matrix A, which takes a rate at the points to its integral up to each, over a step of length 1. */
    private static final double[][] INTEGRALS = integrals();

    /** The matrix that takes values at −1 and at the points to the coefficients of the polynomial through them. */
    private static final RealMatrix INTERPOLATION = MatrixUtils.inverse(powers(
            DoubleStream.concat(DoubleStream.of(-1), Arrays.stream(POINTS)).toArray()));

    /** The eigenvectors of A as columns: those of 1/z for each upper pole z, and then their conjugates. */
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

    /**
     * The values at the points of a polynomial v are an eigenvector of A for 1/z if v(0) = 0 and v′ = zv there. Then zv
     * − v′ is a multiple of the polynomial ω that vanishes at the points, which gives v = Σₖ ω⁽ᵏ⁾/zᵏ.
     */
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

    /** One row of Mᵢuᵢ − (Mu)(0) − dt·Σⱼ AᵢⱼKⱼuⱼ, for the point i. */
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

    /** Makes one iteration, and returns the share of the mass at the step's end that it has moved. */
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

    /**
     * The mass that a node held at 0 has absorbed since the last step began, as a polynomial on [−1, 1]. It is the
     * residual of the equation that the boundary condition has replaced.
     */
    double[] absorbedAt(int node) {
        findRates(node);
        return INTERPOLATION.operate(IntStream.rangeClosed(0, NODES)
                .mapToDouble(i -> i == 0 ? 0 : -residual(i - 1, node))
                .toArray());
    }
}
