package io.skewsim.internal.published;

import static io.skewsim.internal.numeric.Numbers.show;

import io.skewsim.InvalidInputException;
import io.skewsim.SamplingException;
import io.skewsim.internal.law.NormalTail;
import io.skewsim.internal.law.SkewKernel;
import io.skewsim.internal.model.Settings;
import io.skewsim.internal.path.PathSampler;
import io.skewsim.internal.path.PathStream;
import io.skewsim.internal.path.Work;
import io.skewsim.internal.retrospective.RetrospectiveStream;
import io.skewsim.internal.retrospective.SingleInterface;
import io.skewsim.internal.variate.Randomness;
import java.util.Optional;

/** The algorithm as printed: Gaussian proposals for the end point, and Brownian-bridge proposals for the skew bridge. */
public final class PublishedSampler implements PathSampler {
    private static final long serialVersionUID = 1;

    private final SingleInterface model;
    private final double[] times;
    private final double horizon;
    private final double start;
    private final double poissonRate;
    private final double logEndPointBound;

    public PublishedSampler(SingleInterface model, Settings settings) {
        this.model = model;
        times = settings.timeArray();
        horizon = times[times.length - 1];
        start = model.start();
        poissonRate = settings.poissonRate().orElse(model.phiBounds().width());
        double needed = model.potentialBounds().upper() - model.potential(start);
        logEndPointBound = settings.endPointBound().map(StrictMath::log).orElse(needed);
        if (logEndPointBound < needed - 1e-3) {
            throw new InvalidInputException(
                    "published.end_point_bound is no upper bound; give at least " + show(StrictMath.exp(needed)));
        }
        if (!Double.isFinite(ratioBound(horizon, 0) * ratioBound(horizon, 0))) {
            throw new InvalidInputException("the bound on its bridge density overflows");
        }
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
        return NormalTail.bracket(distance / Math.sqrt(t), model.junction().theta() * Math.sqrt(t));
    }

    @Override
    public PathStream open(Randomness random, boolean localTime) {
        return new Stream(random);
    }

    private final class Stream extends RetrospectiveStream {
        private final Randomness random;
        private final double ceiling = model.potential(start) + logEndPointBound;
        private final double endRatioBound = ratioBound(horizon, start);
        private double end;
        private double time;
        private double position;

        Stream(Randomness random) {
            super(model, times, poissonRate, random, false);
            this.random = random;
        }

        @Override
        protected double drawEndPoint() {
            do {
                count(Work.END_POINT_PROPOSALS, 1);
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
                count(Work.BRIDGE_PROPOSALS, 1);
                y = mean + deviation * random.gaussian();
            } while (!accepts(ratio(step, position, y) * ratio(rest, y, end) / bound));
            time = next;
            position = y;
            return y;
        }

        private boolean accepts(double probability) {
            if (!(probability <= 1 + 1e-9)) {
                throw new SamplingException(
                        "an acceptance ratio is " + probability + "; raise published.end_point_bound");
            }
            return random.uniform() < probability;
        }
    }
}
