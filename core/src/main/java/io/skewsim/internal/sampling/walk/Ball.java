package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.sampling.variate.Randomness;
import java.util.Optional;

/**
 * The move from a skew junction or a reflecting wall. By the theorem of Pitman (1975), R = |Y − z| + L is a Bessel(3)
 * process under the reference; it runs until it hits the radius, the clock rings or an observation is due. The move is
 * accepted if a level, uniform under the ceiling, lies under its weight.
 */
final class Ball implements Move {
    private static final long serialVersionUID = 1;

    /** A bound on the mean weight of any move, and so the mean number of proposals for one. */
    final double ceiling;

    final double radius;
    final Landing plain;
    final Landing ring;

    /** Null where a move ends when R hits the radius. */
    final Traverse traverse;

    /** Null unless the junction is a face. It takes the levels from {@link #staying} up. */
    private final Uptake uptake;

    private final double staying;
    private final double squaredRadius;
    private final double meanRingTime;

    Ball(Survey survey, double ringRate, Optional<Traverse> onward, Optional<Uptake.Terms> leak) {
        uptake = leak.map(terms -> new Uptake(terms, survey.fork(), survey.radius()))
                .orElse(null);
        traverse = onward.orElse(null);
        radius = survey.radius();
        squaredRadius = radius * radius;
        meanRingTime = 1 / ringRate;
        plain = new Landing(survey, Stop.PLAIN, ringRate);
        ring = new Landing(survey, Stop.RING, ringRate);
        staying = Math.max(
                Math.max(plain.ceiling, ring.ceiling),
                onward.map(Traverse::ceiling).orElse(0.0));
        ceiling = staying + (uptake == null ? 0 : uptake.mass);
    }

    @Override
    public void advance(PathState path, Variates variates) {
        while (!accepts(path, variates)) {
            variates.countRejection();
        }
        variates.countMove();
    }

    private boolean accepts(PathState path, Variates variates) {
        Randomness random = variates.random;
        double ringTime = meanRingTime * random.exponential();
        double hitTime = squaredRadius * variates.bessel.hittingTime();
        double level = ceiling * random.uniform();
        double t = Math.min(ringTime, path.timeLeft);
        if (uptake != null && level >= staying) {
            return uptake.accepts(path, t, random);
        }
        if (hitTime < t) {
            return traverse == null
                    ? plain.accepts(path, 1, hitTime, level, random)
                    : traverse.accepts(path, hitTime, t, level, variates);
        }
        Landing landing = ringTime < path.timeLeft ? ring : plain;
        return level < landing.ceiling
                && landing.accepts(path, variates.bessel.radiusAt(t / squaredRadius), t, level, random);
    }
}
