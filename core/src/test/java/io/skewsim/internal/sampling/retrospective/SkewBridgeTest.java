package io.skewsim.internal.sampling.retrospective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.Fit;
import io.skewsim.Models;
import io.skewsim.Parts;
import io.skewsim.Reference;
import io.skewsim.SampleSize;
import io.skewsim.Scaled;
import io.skewsim.SkewBrownianMotion;
import io.skewsim.SkewHittingTimes;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.sampling.variate.BlockRandom;
import io.skewsim.internal.sampling.variate.BridgeLocalTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SkewBridgeTest {
    private final BlockRandom random = new BlockRandom(1, 0);

    private void begin(SkewBridge bridge, SkewBrownianMotion law, double start, double end) {
        boolean misses = random.uniform() * law.density(1, start, end) < law.densityWithoutLocalTime(1, start, end);
        double theta = law.skewness() * law.drift();
        bridge.begin(
                start, end, 1, misses ? 0 : BridgeLocalTime.sample(Math.abs(start) + Math.abs(end), theta, 1, random));
    }

    @Scaled
    @ParameterizedTest
    @CsvSource({"0.6, -1.5, 0.2, 0.7", "0.6, 3, 0.2, -0.4", "-0.8, 5, -1, -0.1", "0, 0, 0, 0.3", "0.3, -20, 0, -0.01"})
    void theThirdPointRevealedHasThePapersDensity(double skewness, double drift, double start, double end) {
        SkewBrownianMotion law = new SkewBrownianMotion(skewness, drift);
        SkewBridge bridge = new SkewBridge(true, skewness, random);
        double[] draws = Fit.sample(SampleSize.draws(300_000), () -> {
            begin(bridge, law, start, end);
            bridge.advanceTo(0.1);
            bridge.advanceTo(0.45);
            return bridge.advanceTo(0.6);
        });
        Fit.assertDensity(draws, Fit.grid(-4, 4, 256), y -> law.bridgeDensity(0.6, 1, start, end, y));
    }

    /** A grid of 1,000 points moves the mean time of the maximum by far less than its standard error. */
    @Scaled
    @Test
    void theTimeOfTheMaximumHasTheCorrectedLaw() {
        SkewBridge bridge = new SkewBridge(true, -0.6, random);
        double[] times = Fit.sample(SampleSize.draws(15_000), () -> {
            begin(bridge, new SkewBrownianMotion(-0.6, 0), -0.5, -0.2);
            double highest = -0.2;
            double when = 1;
            for (int i = 1; i < 1000; i++) {
                double y = bridge.advanceTo(i / 1000.0);
                when = y > highest ? i / 1000.0 : when;
                highest = Math.max(y, highest);
            }
            return when;
        });
        SkewHittingTimes law = new SkewHittingTimes(-0.6);
        // The factor 1 − t tames the spike that the density has at the end.
        double meanTimeLeft = Fit.integral(
                z -> Fit.integral(t -> (1 - t) * law.bridgeMaximumDensity(1, -0.5, -0.2, z, t), 0, 1, 50), -0.2, 3, 16);
        Fit.assertMean(times, 1 - meanTimeLeft);
    }

    @ParameterizedTest
    @CsvSource({"cosine-drift, 1.77653, 0.6, -0.942478", "divergence-form, 43.4843, -0.171573, -2.69239"})
    void theConstantsAreDerivedAndTight(String name, double poissonRate, double skewness, double theta) {
        Mesh mesh = Mesh.of(Models.equation(new Reference(name).text()), 1, Mesh.NEGLIGIBLE);
        SingleInterface model =
                SingleInterface.of(Parts.diffusion(mesh)).result().orElseThrow();
        assertThat(model.phiBounds().width()).isCloseTo(poissonRate, within(3e-4));
        assertThat(model.junction().skewness()).isCloseTo(skewness, within(1e-6));
        assertThat(model.theta()).isCloseTo(theta, within(1e-5));
    }
}
