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
    private final double[] standIns;

    private final EnumSet<Side> moving = EnumSet.noneOf(Side.class);

    EulerForcing(UnitForcing drive) {
        Forcing forcing = drive.forcing();
        List<Forcing.Weighted> varying = forcing.varyingDrifts();
        curves = forcing.curves();
        terms = varying.stream().map(Forcing.Weighted::term).toArray(SeparableTerm[]::new);
        termCurves = varying.stream().mapToInt(Forcing.Weighted::curve).toArray();
        standIns = varying.stream().mapToDouble(Forcing.Weighted::standIn).toArray();
        Side.BOTH.stream().filter(drive.curves()::moves).forEach(moving::add);
    }

    int terms() {
        return terms.length;
    }

    double space(int term, int layer, double x) {
        return terms[term].space().get(layer).at(x);
    }

    /** In the outer layer of a side. */
    double outerSpace(int term, Side side, double x) {
        return space(term, side.pick(0, terms[term].space().size() - 1), x);
    }

    /** Returns F times the step, and fills in the push of each term. */
    double step(double time, double dt, double[] pushes) {
        double factor = Math.max(0, curves.at(Forcing.FACTOR, time)); // a polynomial may round a zero of F below 0
        for (int term = 0; term < terms.length; term++) {
            pushes[term] = dt * (curves.at(termCurves[term], time) - factor * standIns[term]);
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
