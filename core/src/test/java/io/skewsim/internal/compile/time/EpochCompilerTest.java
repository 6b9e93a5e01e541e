package io.skewsim.internal.compile.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.Models;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Interval;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where {@link TimeBreakpoints} cuts a model, and what {@link EpochCompiler} makes of the parts. */
class EpochCompilerTest {
    private static Equation equation(String keys) {
        return Models.equation(keys + ", horizon = 1");
    }

    private static List<Epoch> epochs(String keys) {
        return EpochCompiler.of(equation(keys), 1, Mesh.NEGLIGIBLE);
    }

    @Test
    void theSpansEndAtTheJumpsAndHaveTheValuesBetweenThem() {
        List<TimeBreakpoints.Span> spans =
                TimeBreakpoints.of(equation("sigma = \"1 + (t > 0.3)\", drift = \"floor(4*t)\", start = 0"));
        assertThat(spans).extracting(span -> span.span().upper()).containsExactly(0.25, 0.3, 0.5, 0.75, 1.0);
        assertThat(spans)
                .extracting(span -> span.equation().drift().get(0).at(0))
                .containsExactly(0.0, 1.0, 1.0, 2.0, 3.0);
        assertThat(spans).extracting(span -> span.equation().variance(0, 0)).containsExactly(1.0, 1.0, 4.0, 4.0, 4.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            abs(t - 0.5)                  | 1
            (t > 0.5) - (t > 0.5)         | 1
            (t > 0.3) + (t > 0.1 + 0.2)   | 2
            """)
    void aKinkOrAJumpThatChangesNothingEndsNoSpan(String drift, int count) {
        assertThat(TimeBreakpoints.of(equation("sigma = 1, drift = \"" + drift + "\", start = 0")))
                .hasSize(count);
    }

    @Test
    void epochsOfOneEquationShareAMesh() {
        List<Epoch> epochs = epochs("sigma = 1, drift = \"modulo(t, 0.5) < 0.25\", start = 0");
        assertThat(epochs).hasSize(4).allMatch(epoch -> epoch.unitForcing().isEmpty());
        assertThat(epochs.get(2).mesh())
                .isSameAs(epochs.get(0).mesh())
                .isNotSameAs(epochs.get(1).mesh());
    }

    @Test
    void onlyAnEpochThatVariesHasAForcing() {
        assertThat(epochs("sigma = 1, drift = \"ifelse(t < 0.5, t, 1)\", start = 0"))
                .extracting(epoch -> epoch.unitForcing().isPresent())
                .containsExactly(true, false);
    }

    /** The mean of floor(50t) over (0, 1) is 24.5. */
    @Test
    void manyDifferentStepsBecomeOneForcing() {
        List<Epoch> epochs = epochs("sigma = 1, drift = \"floor(50*t)\", start = 0");
        assertThat(epochs).hasSize(1);
        assertThat(epochs.get(0).unitForcing().orElseThrow().curves().curves().integral(0, new Interval(0, 1)))
                .isCloseTo(24.5, within(1e-9));
    }

    /**
     * The start lies where the tip would be, but the dimension 4·(1 + 0.2·sin t)/0.09 varies, so there can be none. At
     * over 40, the end is out of reach.
     */
    @Test
    void aSingularEndWhoseDimensionVariesIsLeftOutOfReach() {
        Mesh mesh = epochs(
                        "sigma = \"0.3*sqrt(x)\", drift = \"1 + 0.2*sin(t) - x\", lower = {at = 0, kind = open}, start = 0.001")
                .get(0)
                .mesh();
        assertThat(mesh.singularEnds()).isEmpty();
        assertThat(mesh.span().lower()).isStrictlyBetween(0.0, 0.001);
    }
}
