package io.skewsim;

import io.skewsim.internal.sampling.DrawSource;
import io.skewsim.internal.sampling.Draws;
import io.skewsim.internal.sampling.SamplingPlan;
import java.io.Serializable;
import java.util.List;

/** A compiled model: immutable, thread-safe, and serialisable between JVMs that run the same release. */
public final class Sampler implements Serializable {
    private static final long serialVersionUID = 1;

    private final DrawSource source;
    private final Method method;
    private final boolean exact;
    private final String[] warnings;

    Sampler(SamplingPlan plan) {
        source = DrawSource.of(plan);
        method = plan.choice().method();
        exact = plan.choice().inexactness().isEmpty();
        warnings = plan.cautions().toArray(String[]::new);
    }

    /** The method that draws, which is never {@link Method#AUTO}. */
    public Method method() {
        return method;
    }

    public boolean isExact() {
        return exact;
    }

    /** What the commands would warn of for this model, such as a parameter that hides the time. */
    public List<String> warnings() {
        return List.of(warnings);
    }

    /** The observation times; the last is the horizon. */
    public double[] times() {
        return source.recording().timeline().readings().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    /** The draws of a seed from number 0: the same values as a Spark run with that seed. */
    public DrawStream stream(long seed) {
        return stream(seed, 0);
    }

    /** The draws of a seed from a given number. A multiple of 1024 starts at no cost. */
    public DrawStream stream(long seed, long firstDraw) {
        if (firstDraw < 0) {
            throw new InvalidInputException("draws are numbered from 0, not " + firstDraw);
        }
        return new DrawStream(new Draws(source.withSeed(seed), firstDraw, Draws.UNCANCELLED), source.recording());
    }
}
