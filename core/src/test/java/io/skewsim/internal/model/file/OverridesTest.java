package io.skewsim.internal.model.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ranges of times, random seeds, and parameters that are set together. */
class OverridesTest {
    private static final String MODEL =
            "parameters = { k = 1, T = 2 }, drift = \"-k*x\", sigma = 1, start = 0, horizon = T\n";
    private static final ModelFile FILE = ModelFile.parse("m.conf", MODEL);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.1:0.4:4                 | [0.1, 0.2, 0.3, 0.4, 2.0]
            "0.5:2:4"                 | [0.5, 1.0, 1.5, 2.0]
            "T/4:T:2*k"                 | [0.5, 2.0]
            [0.1, 0.5:1:2, "1.5:2:2"] | [0.1, 0.5, 1.0, 1.5, 2.0]
            ["k > 0 ? 1 : 0.5"]       | [1.0, 2.0]
            """)
    void timesTakeRangesInTheFileAndInAFlag(String given, String times) {
        assertThat(ModelFile.parse("m.conf", MODEL + "times = " + given)
                        .read()
                        .settings()
                        .times())
                .hasToString(times);
        assertThat(FILE.set("--times", "times", given).read().settings().times())
                .hasToString(times);
    }

    @Test
    void aFlagsListMayHoldRangesAndCalls() {
        assertThat(FILE.set("--times", "times", "min(k, 0.25),0.5:1:2")
                        .read()
                        .settings()
                        .times())
                .containsExactly(0.25, 0.5, 1.0, 2.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.5:2       | write a range as lo:hi:count
            0.5:inf:3   | three finite numbers
            0.5:0.5:1.5 | not lo:step:hi
            1:3:3       | move or remove 3
            0.5:1:1e12  | 10,000 times
            """)
    void aBadRangeOfTimesIsRefused(String given, String message) {
        assertThatThrownBy(() -> FILE.set("--times", "times", given).read())
                .hasMessageContainingAll("--times", message);
    }

    /** Two random seeds are equal once in 1e15. */
    @Test
    void aRandomSeedIsDrawnOnceForAFileAndItsCopies() {
        ModelFile random = FILE.set("--seed", "seed", "Random");
        RunSettings settings = random.assign("--set k", "k", "2").read().settings();
        assertThat(settings.seed())
                .isEqualTo(random.seed())
                .isNotEqualTo(ModelFile.parse("m.conf", MODEL + "seed = random").seed());
        assertThat(settings.seedIsRandom()).isTrue();
        assertThat(random.set("--seed", "seed", "5").seed()).isEqualTo(5);
        assertThat(ModelFile.parse("m.conf", "parameters.random = 7, seed = random")
                        .seed())
                .isEqualTo(7);
    }

    @Test
    void anOptionThatMayMeanAKeyOrAParameterIsRefused() {
        ModelFile file = ModelFile.parse("m.conf", "parameters = { sigma = 1, seed = 2 }, sigma = \"sigma*x\"");
        assertThatThrownBy(() -> file.setOption("option", "sigma", "2")).hasMessageContaining("parameters.sigma");
        assertThat(file.setOption("option", "seed", "5").seed()).isEqualTo(5);
    }

    @Test
    void someParametersLeaveTheOthersInPlace() {
        assertThat(FILE.set("option", "parameters", "{ k = \"2*j\", j = 2 }")
                        .read()
                        .equation()
                        .parameters())
                .isEqualTo(Map.of("k", 4.0, "T", 2.0, "j", 2.0));
        assertThatThrownBy(() -> FILE.set("option", "parameters", "{ kk = 3 }"))
                .hasMessageContaining("neither has nor uses");
    }
}
