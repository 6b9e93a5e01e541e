package io.skewsim.internal.sampling.scheme;

import io.skewsim.internal.compile.time.Curves;
import io.skewsim.internal.compile.time.Forcing;
import io.skewsim.internal.compile.time.Term;
import io.skewsim.internal.model.formula.Formula;
import io.skewsim.internal.numeric.Side;
import java.io.Serializable;
import java.util.List;

/** What varies within an epoch, as Euler's scheme reads it at each step. */
final class EulerForcing implements Serializable {
    private static final long serialVersionUID = 1;

    private final Curves curves;
    private final Term[] terms;
    private final int[] termCurves;
    private final double[] standIns;

    /** By {@link Side#index}; null for a wall that stands still. */
    private final Formula[] tracks;

    EulerForcing(Forcing forcing) {
        List<Forcing.Weighted> varying = forcing.varyingDrifts();
        curves = forcing.curves();
        terms = varying.stream().map(Forcing.Weighted::term).toArray(Term[]::new);
        termCurves = varying.stream().mapToInt(Forcing.Weighted::curve).toArray();
        standIns = varying.stream().mapToDouble(Forcing.Weighted::standIn).toArray();
        tracks = Side.BOTH.stream()
                .map(forcing.equation()::wall)
                .map(wall -> wall.moves() ? wall.track() : null)
                .toArray(Formula[]::new);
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
        double factor = curves.at(Forcing.FACTOR, time);
        for (int term = 0; term < terms.length; term++) {
            pushes[term] = dt * (curves.at(termCurves[term], time) - factor * standIns[term]);
        }
        return factor * dt;
    }

    boolean moves(Side side) {
        return tracks[side.index()] != null;
    }

    /** For the steps. */
    double wall(Side side, double time) {
        return curves.at(Forcing.wallCurve(side), time);
    }

    /** Where a path stays that it has absorbed. */
    double exactWall(Side side, double time) {
        return tracks[side.index()].at(Math.min(time, curves.span().upper()));
    }
}
