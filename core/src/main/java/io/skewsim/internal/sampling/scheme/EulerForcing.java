package io.skewsim.internal.sampling.scheme;

import io.skewsim.internal.compile.forcing.Forcing;
import io.skewsim.internal.compile.forcing.SeparableTerm;
import io.skewsim.internal.compile.forcing.TimeCurves;
import io.skewsim.internal.compile.forcing.UnitForcing;
import io.skewsim.internal.numeric.Side;
import java.io.Serializable;
import java.util.EnumSet;
import java.util.List;

/** What varies within an epoch, as Euler's scheme reads it at each step. */
final class EulerForcing implements Serializable {
    private static final long serialVersionUID = 1;

    private final TimeCurves curves;
    private final SeparableTerm[] terms;
    private final int[] termCurves;
    private final double[] frozenWeights;

    private final EnumSet<Side> moving = EnumSet.noneOf(Side.class);

    EulerForcing(UnitForcing unitForcing) {
        Forcing forcing = unitForcing.forcing();
        List<Forcing.Weighted> varying = forcing.varyingDrifts();
        curves = forcing.curves();
        terms = varying.stream().map(Forcing.Weighted::term).toArray(SeparableTerm[]::new);
        termCurves = varying.stream().mapToInt(Forcing.Weighted::curve).toArray();
        frozenWeights =
                varying.stream().mapToDouble(Forcing.Weighted::frozenWeight).toArray();
        Side.BOTH.stream().filter(unitForcing.curves()::moves).forEach(moving::add);
    }

    int terms() {
        return terms.length;
    }

    double space(int term, int layer, double x) {
        return terms[term].space().get(layer).at(x);
    }

    /** A term's factor g(x) in the outermost layer of a side. */
    double outerSpace(int term, Side side, double x) {
        return space(term, side.pick(0, terms[term].space().size() - 1), x);
    }

    /** Returns the step times F, the factor on σ², and fills in the pushes that {@link EulerTables#advance} takes. */
    double step(double time, double dt, double[] pushes) {
        double factor = Math.max(0, curves.at(Forcing.FACTOR, time)); // a polynomial may round a zero of F below 0
        for (int term = 0; term < terms.length; term++) {
            pushes[term] = dt * (curves.at(termCurves[term], time) - factor * frozenWeights[term]);
        }
        return factor * dt;
    }

    boolean moves(Side side) {
        return moving.contains(side);
    }

    double wall(Side side, double time) {
        return curves.at(Forcing.wallCurve(side), time);
    }
}
