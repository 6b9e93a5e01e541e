package io.skewsim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Neither where the clock begins nor an observation at its start changes a path, whatever the method and whatever else is recorded. */
class ClockPropertiesTest {
    private static final String WALL = "upper = {at = 1, kind = absorbing}, ";
    private static final List<String> MODELS = List.of(
            WALL + "sigma = 1, drift = \"sin(x)\", start = 0",
            WALL + "sigma = 1, killing = \"x^2\", start = {uniform = [-1, 1]}, extremes = true",
            WALL
                    + "sigma = \"1 + x^2\", calculus = stratonovich, lower = {at = -1, kind = reflecting}, start = 0, method = euler, step = 0.125",
            WALL + "sigma = 1, start = 0, method = random-walk, step = 0.125",
            WALL
                    + "diffusivity = [1, 2], interfaces = [{at = 0.5}], start = {density = \"dbeta(x, 0.5, 2)\", range = [0, 1]}, local_time = true",
            "sigma = 1, drift = \"sin(x)\", start = 0.25, method = retrospective");

    @ScaledProperty
    @Property(seed = "1", tries = 24)
    void aLaterStartOnlyShiftsTheTimes(
            @ForAll @IntRange(max = 5) int model, @ForAll @IntRange(min = -9000, max = 9000) int quarters) {
        double start = quarters / 4.0;
        String keys = MODELS.get(model);
        DrawStream plain = Model.parse(keys + ", horizon = 2, times = [1]").sampler().stream(1);
        Sampler sampler = Model.parse(keys + ", start_time = %s, horizon = %s".formatted(start, start + 2))
                .withTimes(start, start + 1)
                .sampler();
        assertThat(sampler.times()).containsExactly(start, start + 1, start + 2);
        DrawStream late = sampler.stream(1);
        for (int draw = 0; draw < 100; draw++) {
            assertThat(late.next()).isEqualTo(plain.next());
            assertThat(late.position(0)).isEqualTo(plain.start());
            assertThat(late.position(1)).isEqualTo(plain.position(0));
            assertThat(late.exitTime().orElse(start) - start)
                    .isCloseTo(plain.exitTime().orElse(0), within(1e-12));
            if (keys.contains("extremes")) {
                assertThat(new double[] {late.maximum(0), late.maximum(1)})
                        .containsExactly(plain.start(), plain.maximum(0));
            }
            if (keys.contains("local_time")) {
                assertThat(new double[] {late.localTime(0, 0), late.localTime(2, 0)})
                        .containsExactly(0, plain.localTime(1, 0));
            }
        }
    }
}
