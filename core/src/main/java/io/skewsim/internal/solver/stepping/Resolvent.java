package io.skewsim.internal.solver.stepping;

import io.skewsim.internal.solver.element.GalerkinSystem;
import java.util.Arrays;
import org.hipparchus.complex.Complex;

/**
 * Solves (dt·K − zM)x = y for a complex z, with x = 0 at absorbing walls, by banded LU factors without pivoting.
 * Elements share only their end nodes, so elimination fills in nothing outside an element's block.
 */
final class Resolvent {
    private final GalerkinSystem system;
    private final int order;
    private final int[] absorbingNodes;
    private final double[][] re;
    private final double[][] im;

    Resolvent(GalerkinSystem system, double dt, Complex z) {
        this.system = system;
        order = system.order;
        re = new double[system.size][2 * order + 1];
        im = new double[system.size][2 * order + 1];
        absorbingNodes = system.absorbingNodes();
        for (int i = 0; i < system.size; i++) {
            if (Arrays.binarySearch(absorbingNodes, i) >= 0) {
                re[i][order] = 1;
                continue;
            }
            for (int j = 0; j <= 2 * order; j++) {
                re[i][j] = dt * system.stiffness[i][j] - z.getReal() * system.mass[i][j];
                im[i][j] = -z.getImaginary() * system.mass[i][j];
            }
        }
        for (int k = 0; k < system.size; k++) {
            eliminate(k);
        }
    }

    private int blockEnd(int k) {
        return Math.min(system.size - 1, (k / order + 1) * order);
    }

    /** Leaves the pivot's reciprocal on the diagonal. */
    private void eliminate(int k) {
        Complex pivot = new Complex(re[k][order], im[k][order]).reciprocal();
        re[k][order] = pivot.getReal();
        im[k][order] = pivot.getImaginary();
        int last = blockEnd(k);
        for (int i = k + 1; i <= last; i++) {
            int at = k - i + order;
            double factorRe = re[i][at] * re[k][order] - im[i][at] * im[k][order];
            double factorIm = re[i][at] * im[k][order] + im[i][at] * re[k][order];
            re[i][at] = factorRe;
            im[i][at] = factorIm;
            for (int j = 1; j <= last - k; j++) {
                re[i][at + j] -= factorRe * re[k][order + j] - factorIm * im[k][order + j];
                im[i][at + j] -= factorRe * im[k][order + j] + factorIm * re[k][order + j];
            }
        }
    }

    /** Overwrites a right-hand side, in its real and imaginary parts, with the solution. */
    void solve(double[] xRe, double[] xIm) {
        for (int node : absorbingNodes) {
            xRe[node] = 0;
            xIm[node] = 0;
        }
        for (int k = 0; k < xRe.length; k++) {
            for (int i = blockEnd(k); i > k; i--) {
                int at = k - i + order;
                xRe[i] -= re[i][at] * xRe[k] - im[i][at] * xIm[k];
                xIm[i] -= re[i][at] * xIm[k] + im[i][at] * xRe[k];
            }
        }
        for (int k = xRe.length - 1; k >= 0; k--) {
            double sumRe = xRe[k];
            double sumIm = xIm[k];
            for (int j = blockEnd(k) - k; j > 0; j--) {
                sumRe -= re[k][order + j] * xRe[k + j] - im[k][order + j] * xIm[k + j];
                sumIm -= re[k][order + j] * xIm[k + j] + im[k][order + j] * xRe[k + j];
            }
            xRe[k] = sumRe * re[k][order] - sumIm * im[k][order];
            xIm[k] = sumRe * im[k][order] + sumIm * re[k][order];
        }
    }
}
