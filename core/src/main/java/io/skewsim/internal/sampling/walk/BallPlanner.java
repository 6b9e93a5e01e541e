package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.compile.chain.Bounds;
import io.skewsim.internal.compile.chain.Fork;
import java.util.Optional;

/** Gives each skew junction the radius and λ with the fewest proposals for each unit of time. */
record BallPlanner(Planning planning, int junctions, Optional<Uptake.Terms> uptake) {
    /** Enough to compare designs. */
    private static final int TRIAL_STRIPS = 12;

    /** A strip for each 2% by which the log weight varies, up to a most. */
    private static final int STRIPS_PER_UNIT = 48;

    private static final int MOST_STRIPS = 96;

    /** With more junctions than this, the finest tables would pass the limit on memory. */
    private static final int MANY_JUNCTIONS = 1001;

    /** Each accepted move is followed by one inside a region, which costs about this many proposals. */
    private static final double COST_OF_RETURN = 1.5;

    /** A traverse pays where it takes fewer proposals than this, */
    private static final double TRAVERSE_PROPOSALS = 2;

    /** and fewer rings and observations than this fall within the squared radius. */
    private static final double TRAVERSE_STOPS = 1.5;

    private record Design(Survey survey, double ringRate, double logCost) implements Planning.Design {}

    Ball plan(int index, Fork fork) {
        Design design = Planning.bestRadius(fork, radius -> design(Survey.of(fork, radius, TRIAL_STRIPS, planning)));
        double radius = design.survey.radius();
        Bounds overall = design.survey.overall();
        double variation = overall.potential().width()
                + Math.abs(fork.theta()) * radius
                + overall.phi().width() * radius * radius;
        int most = junctions > MANY_JUNCTIONS ? TRIAL_STRIPS : MOST_STRIPS;
        int strips = Math.max(1, (int) Math.min(most, 1 + STRIPS_PER_UNIT * variation));
        Survey survey = Survey.of(fork, radius, strips, planning);
        double ringRate = Math.max(design.ringRate, survey.overall().leastRingRate());
        Optional<Traverse> traverse = Optional.of(new Traverse(index, fork, radius, ringRate))
                .filter(candidate -> candidate.ceiling() < TRAVERSE_PROPOSALS
                        && (ringRate + planning.observationRate) * radius * radius < TRAVERSE_STOPS);
        return new Ball(survey, ringRate, traverse, uptake);
    }

    private Design design(Survey survey) {
        double radius = survey.radius();
        double speed = 3 / radius; // a Bessel(3) process takes radius²/3 to get there
        double typicalPhi = 0;
        for (Survey.Half half : survey.halves()) {
            speed += half.side().speed();
            if (half.side().isOpen()) { // the path spends its time about a quarter of the way out
                typicalPhi += half.side().share()
                        * half.strips().get(survey.count() / 4).phi().middle();
            }
        }
        double stopRate = planning.observationRate + speed / radius;
        Design best = null;
        for (double ringRate : Planning.ringRates(survey.overall())) {
            double proposals = new Ball(survey, ringRate, Optional.empty(), uptake).ceiling + COST_OF_RETURN;
            double logCost = StrictMath.log(proposals * (stopRate + ringRate - typicalPhi));
            if (best == null || logCost < best.logCost) {
                best = new Design(survey, ringRate, logCost);
            }
        }
        return best;
    }
}
