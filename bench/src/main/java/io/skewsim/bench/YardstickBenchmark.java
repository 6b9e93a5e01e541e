package io.skewsim.bench;

import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import umontreal.ssj.rng.LFSR113;
import umontreal.ssj.stochprocess.CIRProcess;
import umontreal.ssj.stochprocess.OrnsteinUhlenbeckProcess;
import umontreal.ssj.stochprocess.StochasticProcess;

/** The unit of cost, and SSJ's samplers of the two models whose transition laws it knows in closed form. */
@State(Scope.Thread)
public class YardstickBenchmark {
    private final ZigguratSampler.NormalizedGaussian gaussian = ZigguratSampler.NormalizedGaussian.of(
            new XoShiRo256PlusPlus(0x9e3779b97f4a7c15L, 0xbf58476d1ce4e5b9L, 0x94d049bb133111ebL, 1));
    private final StochasticProcess ou = observedAtOne(new OrnsteinUhlenbeckProcess(1, 1, 0, 1, new LFSR113()));
    private final StochasticProcess cir = observedAtOne(new CIRProcess(0.04, 2, 0.04, 0.3, new LFSR113()));

    private static StochasticProcess observedAtOne(StochasticProcess process) {
        process.setObservationTimes(1.0, 1);
        return process;
    }

    @Benchmark
    public double gaussian() {
        return gaussian.sample();
    }

    @Benchmark
    public double ssjOu() {
        return ou.generatePath()[1];
    }

    @Benchmark
    public double ssjCir() {
        return cir.generatePath()[1];
    }
}
