package io.skewsim.internal.sampling.walk.forced;

import io.skewsim.internal.compile.forcing.TermTable;

/**
 * The weight of a move under a forcing, with its bounds on a box in space and time. From a point y₀, where the drift is now b₀,
 * let z = y − y₀. Then D = B(y) − B(y₀) − b₀z, and φ = ∂D/∂s + (b² − b₀² + b′)/2 is the rest against the constant drift b₀.
 */
final class ForcedWeight {
    /** b₀. */
    double drift;

    /** Bounds on φ, on the killing, on b′, and on how b at y₀ changes. */
    final IntervalSum phi = new IntervalSum();

    final IntervalSum killing = new IntervalSum();
    final IntervalSum slope = new IntervalSum();
    final IntervalSum change = new IntervalSum();

    /** At the point that was last weighed: D, φ, b, b′ and the killing. */
    double potentialThere;

    double phiThere;
    double driftThere;
    double slopeThere;
    double killingThere;

    private final MoveWorkspace now;

    /** Bounds on ∂b/∂s at y₀, on ∂b′/∂s, and on b − b₀. */
    private final IntervalSum push = new IntervalSum();

    private final IntervalSum twist = new IntervalSum();
    private final IntervalSum excess = new IntervalSum();

    private TermTable field;
    private double anchor;
    private double below;
    private double above;
    private double[] anchorIntegrals;
    private double[] integrals;
    private double[] values;
    private double[] slopes;
    private double[] bounds;

    ForcedWeight(MoveWorkspace now) {
        this.now = now;
    }

    void resize(int terms) {
        anchorIntegrals = new double[terms];
        integrals = new double[terms];
        values = new double[terms];
        slopes = new double[terms];
        bounds = new double[2 * terms];
    }

    void anchor(TermTable within, double y) {
        field = within;
        anchor = y;
        field.read(y, anchorIntegrals, values, slopes);
        drift = 0;
        push.set(0, 0);
        for (int term = 0; term < now.drifts; term++) {
            drift += now.weights[term] * values[term];
            push.add(now.slopes[2 * term], now.slopes[2 * term + 1], values[term], values[term]);
        }
    }

    /** For z from {@code least} ≤ 0 to {@code most} ≥ 0, from now on for a time. */
    void enclose(double least, double most, double time) {
        below = least;
        above = most;
        field.enclose(anchor + least, anchor + most, bounds);
        slope.set(0, 0);
        twist.set(0, 0);
        killing.set(0, 0);
        for (int term = 0; term < now.terms; term++) {
            double slowest = now.slopes[2 * term];
            double fastest = now.slopes[2 * term + 1];
            (term < now.drifts ? slope : killing)
                    .add(
                            now.weights[term] + time * Math.min(0, slowest),
                            now.weights[term] + time * Math.max(0, fastest),
                            bounds[2 * term],
                            bounds[2 * term + 1]);
            if (term < now.drifts - 1) {
                twist.add(slowest, fastest, bounds[2 * term], bounds[2 * term + 1]);
            }
        }
        change.set(time * Math.min(0, push.lower), time * Math.max(0, push.upper));
        excess.set(change.lower, change.upper).add(slope.lower, slope.upper, least, most);
        double halfSquare = Math.max(least * least, most * most) / 2;
        phi.set(slope.lower / 2, slope.upper / 2)
                .addParabola(drift, excess.lower, excess.upper)
                .add(push.lower, push.upper, least, most)
                .add(Math.min(0, twist.lower) * halfSquare, Math.max(0, twist.upper) * halfSquare);
    }

    /** Bounds D + tilt·z on the box. */
    double rise(double tilt) {
        return Math.max(peak(change.upper + tilt, above), peak(-change.lower - tilt, -below));
    }

    /** The most of a·v + b′v²/2 for v from 0 to a length. */
    private double peak(double a, double length) {
        double v = slope.upper < 0 ? Math.max(0, Math.min(length, -a / slope.upper)) : length;
        return Math.max(0, v * (a + slope.upper * v / 2));
    }

    /** At a point of the box. */
    void weigh(double y, double elapsed) {
        field.read(y, integrals, values, slopes);
        double potential = 0;
        double inTime = 0;
        driftThere = 0;
        slopeThere = 0;
        for (int term = 0; term < now.drifts; term++) {
            double weight = now.weight(term, elapsed);
            double rise = integrals[term] - anchorIntegrals[term];
            potential += weight * rise;
            inTime += term < now.drifts - 1 ? now.slope(term, elapsed) * rise : 0;
            driftThere += weight * values[term];
            slopeThere += weight * slopes[term];
        }
        potentialThere = potential - drift * (y - anchor);
        phiThere = inTime + ((driftThere - drift) * (driftThere + drift) + slopeThere) / 2;
        killingThere = 0;
        for (int term = now.drifts; term < now.terms; term++) {
            killingThere += now.weight(term, elapsed) * values[term];
        }
    }
}
