package io.skewsim.internal.walk;

import io.skewsim.internal.compile.Junction;
import io.skewsim.internal.compile.Layer;
import io.skewsim.internal.compile.Tables;
import io.skewsim.internal.walk.Landing.Survey;
import java.io.Serializable;
import java.util.List;

/**
 * How to move from an interface or a reflecting wall. By Pitman's theorem R = |Y − z| + L is a Bessel(3) process under
 * the reference; it runs until it hits the radius, the clock rings or an observation is due.
 */
final class Ball implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int TRIAL_CELLS = 12;
    private static final int MOST_CELLS = 96;

    final double radius;
    final double squaredRadius;
    final double meanRingTime;
    final Landing plain;
    final Landing ring;

    /** Null where a move ends when R hits the radius. */
    final Traverse traverse;

    /** A bound on the mean weight of any move, and so the mean number of proposals for one. */
    final double ceiling;

    private record Design(Survey survey, double ringRate, double logCost) {}

    private Ball(Survey survey, double ringRate, Traverse traverse) {
        this.traverse = traverse;
        radius = survey.radius();
        squaredRadius = radius * radius;
        meanRingTime = 1 / ringRate;
        plain = new Landing(survey, Double.NaN);
        ring = new Landing(survey, ringRate);
        ceiling = Math.max(
                Math.max(plain.largestMeanWeight(), ring.largestMeanWeight()),
                traverse == null ? 0 : traverse.ceiling());
    }

    static Ball plan(Tables tables, int index, double observationRate) {
        Junction junction = tables.junction(index);
        Layer left = tables.layer(Math.max(index - 1, 0));
        Layer right = tables.layer(Math.min(index, tables.layerCount() - 1));
        BallSide below = BallSide.of(junction, -1, left);
        BallSide above = BallSide.of(junction, 1, right);
        Design design = Descent.best(
                Math.max(left.pieceWidth(junction.y()), right.pieceWidth(junction.y())),
                16 * Math.ulp(junction.y()),
                Math.min(below.room(), above.room()),
                radius -> design(Survey.of(below, above, radius, TRIAL_CELLS), observationRate),
                Design::logCost);
        double radius = design.survey.radius();
        Layer.Bounds overall = design.survey.overall();
        double variation = overall.potential().width()
                + Math.abs(junction.theta()) * radius
                + overall.phi().width() * radius * radius;
        int most = tables.layerCount() > 1000 ? TRIAL_CELLS : MOST_CELLS;
        Survey survey = Survey.of(below, above, radius, (int) Math.min(most, 1 + 48 * variation));
        double ringRate = Math.max(design.ringRate, survey.overall().phi().upper());
        Traverse traverse = new Traverse(index, below, above, radius, ringRate);
        // A traverse pays where few are rejected, and few are cut short by a ring or an observation.
        boolean pays = traverse.ceiling() < 2 && (ringRate + observationRate) * radius * radius < 1.5;
        return new Ball(survey, ringRate, pays ? traverse : null);
    }

    private static Design design(Survey survey, double observationRate) {
        double radius = survey.radius();
        double stopRate = observationRate
                + (3 / radius + survey.below().speed() + survey.above().speed()) / radius;
        double typicalPhi =
                typicalPhi(survey.below(), survey.belowCells()) + typicalPhi(survey.above(), survey.aboveCells());
        Design best = null;
        for (double ringRate : RingClock.candidateRates(survey.overall().phi())) {
            // Each accepted move is followed by one inside a layer, which costs about a proposal and a half.
            double logCost = StrictMath.log(
                    (new Ball(survey, ringRate, null).ceiling + 1.5) * (stopRate + ringRate - typicalPhi));
            if (best == null || logCost < best.logCost) {
                best = new Design(survey, ringRate, logCost);
            }
        }
        return best;
    }

    private static double typicalPhi(BallSide side, List<Layer.Bounds> cells) {
        return cells.isEmpty()
                ? 0
                : side.share() * cells.get(cells.size() / 4).phi().middle();
    }
}
