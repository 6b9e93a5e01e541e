package io.skewsim.internal.sampling.walk.forced;

import io.skewsim.internal.compile.forcing.TermTable;

/**
 * The weight of a move under a forcing, with its bounds on a box in space and time. The move starts from the anchor y₀,
 * where the drift is now b₀, and the reference has that constant drift. With z = y − y₀ and s the forcing's clock, the
 * log weight is D = B(s, y) − B(s, y₀) − b₀z, and φ = ∂D/∂s + (b² − b₀² + b′)/2. For one thread.
 */
final class ForcedWeight {
    /** The drift b₀ at the anchor when the move begins. */
    double drift;

    /** Bounds on the box: on φ, on the killing, on b′, and on b(s, y₀) − b₀. */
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

    private final MoveWorkspace workspace;

    /** Bounds on ∂b/∂s at y₀, on ∂b′/∂s, and on b − b₀. */
    private final IntervalSum driftRate = new IntervalSum();

    private final IntervalSum slopeRate = new IntervalSum();
    private final IntervalSum excess = new IntervalSum();

    private TermTable table;
    private double anchor;
    private double below;
    private double above;
    private double[] anchorIntegrals;
    private double[] integrals;
    private double[] values;
    private double[] slopes;
    private double[] bounds;

    ForcedWeight(MoveWorkspace workspace) {
        this.workspace = workspace;
    }

    void resize(int terms) {
        anchorIntegrals = new double[terms];
        integrals = new double[terms];
        values = new double[terms];
        slopes = new double[terms];
        bounds = new double[2 * terms];
    }

    /** Begins a move from y at the present time of the workspace. */
    void anchor(TermTable within, double y) {
        table = within;
        anchor = y;
        table.read(y, anchorIntegrals, values, slopes);
        drift = 0;
        driftRate.set(0, 0);
        for (int term = 0; term < workspace.drifts; term++) {
            drift += workspace.weights[term] * values[term];
            driftRate.add(workspace.slopes[2 * term], workspace.slopes[2 * term + 1], values[term], values[term]);
        }
    }

    /** Works out the bounds for z from {@code least} ≤ 0 to {@code most} ≥ 0, and from now on for a time. */
    void enclose(double least, double most, double time) {
        below = least;
        above = most;
        table.enclose(anchor + least, anchor + most, bounds);
        slope.set(0, 0);
        slopeRate.set(0, 0);
        killing.set(0, 0);
        for (int term = 0; term < workspace.terms; term++) {
            double slowest = workspace.slopes[2 * term];
            double fastest = workspace.slopes[2 * term + 1];
            (term < workspace.drifts ? slope : killing)
                    .add(
                            workspace.weights[term] + time * Math.min(0, slowest),
                            workspace.weights[term] + time * Math.max(0, fastest),
                            bounds[2 * term],
                            bounds[2 * term + 1]);
            if (term < workspace.drifts - 1) {
                slopeRate.add(slowest, fastest, bounds[2 * term], bounds[2 * term + 1]);
            }
        }
        change.set(time * Math.min(0, driftRate.lower), time * Math.max(0, driftRate.upper));
        excess.set(change.lower, change.upper).add(slope.lower, slope.upper, least, most);
        double halfSquare = Math.max(least * least, most * most) / 2;
        phi.set(slope.lower / 2, slope.upper / 2)
                .addParabola(drift, excess.lower, excess.upper)
                .add(driftRate.lower, driftRate.upper, least, most)
                .add(Math.min(0, slopeRate.lower) * halfSquare, Math.max(0, slopeRate.upper) * halfSquare);
    }

    /** Bounds D + tilt·z on the box. */
    double rise(double tilt) {
        return Math.max(peak(change.upper + tilt, above), peak(-change.lower - tilt, -below));
    }

    /** Bounds a·v + b′v²/2 for v from 0 to a length. */
    private double peak(double a, double length) {
        double v = slope.upper < 0 ? Math.max(0, Math.min(length, -a / slope.upper)) : length;
        return Math.max(0, v * (a + slope.upper * v / 2));
    }

    /** Works out the values at a point of the box, after a time. */
    void weigh(double y, double elapsed) {
        table.read(y, integrals, values, slopes);
        double potential = 0;
        double inTime = 0;
        driftThere = 0;
        slopeThere = 0;
        for (int term = 0; term < workspace.drifts; term++) {
            double weight = workspace.weight(term, elapsed);
            double rise = integrals[term] - anchorIntegrals[term];
            potential += weight * rise;
            inTime += term < workspace.drifts - 1 ? workspace.slope(term, elapsed) * rise : 0;
            driftThere += weight * values[term];
            slopeThere += weight * slopes[term];
        }
        potentialThere = potential - drift * (y - anchor);
        phiThere = inTime + ((driftThere - drift) * (driftThere + drift) + slopeThere) / 2;
        killingThere = 0;
        for (int term = workspace.drifts; term < workspace.terms; term++) {
            killingThere += workspace.weight(term, elapsed) * values[term];
        }
    }
}
