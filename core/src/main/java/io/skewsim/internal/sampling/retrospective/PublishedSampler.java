package io.skewsim.internal.sampling.retrospective;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.SamplingException;
import io.skewsim.internal.model.file.RunSettings;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.sampling.law.NormalTail;
import io.skewsim.internal.sampling.law.SkewKernel;
import io.skewsim.internal.sampling.observer.Observations;
import io.skewsim.internal.sampling.path.Attempt;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.path.Work;
import io.skewsim.internal.sampling.variate.BlockRandom;
import java.util.Optional;

/** The algorithm as printed: Gaussian proposals for the end point, and Brownian-bridge proposals for the skew bridge. */
public final class PublishedSampler implements PathSampler {
    private static final long serialVersionUID = 1;

    /** The enclosure of B is a little wide, so a user's valid bound may lie this far under it. Each acceptance is checked too. */
    private static final double ENCLOSURE_SLACK = 1e-3;

    private final SingleInterface model;
    private final double[] times;
    private final double horizon;
    private final double start;
    private final double poissonRate;
    private final double logEndPointBound;

    public static Attempt<PublishedSampler> of(SingleInterface model, RunSettings settings) {
        PublishedSampler sampler = new PublishedSampler(model, settings);
        double needed = leastLogEndPointBound(model);
        if (sampler.logEndPointBound < needed - ENCLOSURE_SLACK) {
            return Attempt.declined(
                    "published.end_point_bound is no upper bound; give at least " + show(StrictMath.exp(needed)));
        }
        double bound = sampler.ratioBound(sampler.horizon, 0);
        return Double.isFinite(bound * bound)
                ? Attempt.ready(sampler)
                : Attempt.declined("the bound on its bridge density overflows");
    }

    private static double leastLogEndPointBound(SingleInterface model) {
        return model.potentialBounds().upper() - model.potential(model.start());
    }

    private PublishedSampler(SingleInterface model, RunSettings settings) {
        this.model = model;
        times = settings.timesAfterTheStart();
        horizon = times[times.length - 1];
        start = model.start();
        poissonRate = settings.poissonRate().orElse(model.phiBounds().width());
        logEndPointBound = settings.endPointBound().map(StrictMath::log).orElse(leastLogEndPointBound(model));
    }

    /** A K below sup φ − inf φ, as the paper's is in its Example 2, biases the draws. */
    public Optional<String> inexactness() {
        double needed = model.phiBounds().width();
        return poissonRate >= needed
                ? Optional.empty()
                : Optional.of("published.poisson_rate = " + show(poissonRate) + " is below sup phi - inf phi = "
                        + show(needed));
    }

    /** p^(β,μ) / p^(0,μ), the transition density over the Gaussian one. */
    private double ratio(double t, double x, double y) {
        double touch = SkewKernel.sideWeight(model.junction().skewness(), y) * gamma(t, Math.abs(x) + Math.abs(y));
        return x * y > 0 ? 1 + Math.exp(-2 * x * y / t) * (touch - 1) : touch;
    }

    /** The paper's bound 2ᾱγ on that ratio when one end is known; γ is replaced by 1 if θ ≥ 0. */
    private double ratioBound(double t, double known) {
        return (1 + Math.abs(model.junction().skewness())) * Math.max(1, gamma(t, Math.abs(known)));
    }

    private double gamma(double t, double distance) {
        return NormalTail.bracket(distance / Math.sqrt(t), model.theta() * Math.sqrt(t));
    }

    @Override
    public PathStream open(BlockRandom random, Observations observations) {
        return new Stream(random, observations);
    }

    private final class Stream extends RetrospectiveStream {
        private final BlockRandom random;
        private final double ceiling = model.potential(start) + logEndPointBound;
        private final double endRatioBound = ratioBound(horizon, start);
        private double end;
        private double time;
        private double position;

        Stream(BlockRandom random, Observations observations) {
            super(model, times, poissonRate, random, observations);
            this.random = random;
        }

        @Override
        protected double drawEndPoint() {
            do {
                meter.count(Work.END_POINT_PROPOSALS, 1);
                end = start + Math.sqrt(horizon) * random.gaussian();
            } while (!model.range().contains(end)
                    || !accepts(Math.exp(model.potential(end) - ceiling) * ratio(horizon, start, end) / endRatioBound));
            time = 0;
            position = start;
            return end;
        }

        @Override
        protected double drawBridgeAt(double next) {
            double step = next - time;
            double rest = horizon - next;
            double mean = position + (end - position) * step / (step + rest);
            double deviation = Math.sqrt(step * rest / (step + rest));
            double bound = ratioBound(step, position) * ratioBound(rest, end);
            double y;
            do {
                meter.count(Work.BRIDGE_PROPOSALS, 1);
                y = mean + deviation * random.gaussian();
            } while (!accepts(ratio(step, position, y) * ratio(rest, y, end) / bound));
            time = next;
            position = y;
            return y;
        }

        private boolean accepts(double probability) {
            if (!(probability <= 1 + Exactness.TOLERANCE)) {
                throw new SamplingException(
                        "an acceptance ratio is " + probability + "; raise published.end_point_bound");
            }
            return random.uniform() < probability;
        }
    }
}
