package io.skewsim.internal.sampling.walk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.skewsim.Models;
import io.skewsim.SamplingException;
import io.skewsim.internal.sampling.DrawBatch;
import io.skewsim.internal.sampling.DrawSource;
import io.skewsim.internal.sampling.Draws;
import io.skewsim.internal.sampling.SamplingPlan;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The order in which events act. The noise is so faint that a path's position tells which have acted. */
class EventsTest {
    private static final String STILL = "sigma = 1e-6";
    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** Both functions are of the path: when the event is due, from the time, and where it leads, from x. */
    private record Jump(DoubleUnaryOperator due, DoubleUnaryOperator target) implements Event {
        static Jump atTimeOne(DoubleUnaryOperator target) {
            return new Jump(now -> now < 1 ? 1 : NEVER, target);
        }

        @Override
        public String name() {
            return "jump";
        }

        @Override
        public double nextTime(Walker path) {
            return due.applyAsDouble(path.time());
        }

        @Override
        public void act(Walker path) {
            path.jumpTo(target.applyAsDouble(path.x()));
        }
    }

    /** One path's x at the times 1 and 2, after a jump to 1 at time 0.5. The start is wide so that the working range is. */
    private static double[] positions(String noise, Event... events) {
        SamplingPlan plan =
                Models.plan(noise + ", start = {uniform = [0, 10]}, horizon = 2, times = [1], method = walk");
        WalkSampler walk = WalkSampler.of(plan.domain(), new double[] {1, 2}, false)
                .with(new Jump(now -> now < 0.5 ? 0.5 : NEVER, x -> 1));
        for (Event event : events) {
            walk = walk.with(event);
        }
        DrawBatch batch = new DrawBatch(new DrawSource(walk, 100_000, 1, plan.recording()), 0, 1, Draws.UNCANCELLED);
        batch.advance();
        return new double[] {batch.positions[0][0], batch.positions[1][0]};
    }

    /** With the second noise, an epoch ends at that time too. */
    @ParameterizedTest
    @ValueSource(strings = {STILL, "sigma = \"1e-6*(1 + (t < 1))\""})
    void eventsAtOneTimeEachActOnceInOrderAndAfterTheObservation(String noise) {
        assertThat(positions(noise, Jump.atTimeOne(x -> x + 1), Jump.atTimeOne(x -> 3 * x)))
                .containsExactly(new double[] {1, 6}, within(1e-4));
    }

    @Test
    void anEventThatIsAlwaysDueRunsOutOfWork() {
        assertThatThrownBy(() -> positions(STILL, new Jump(now -> now <= 1 ? 1 : NEVER, x -> x)))
                .isInstanceOf(SamplingException.class)
                .hasMessageContaining("needs more than 100000");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.25, Double.NaN})
    void anEventCannotBeDueInThePastOrAtNoTime(double due) {
        assertThatThrownBy(() -> positions(STILL, new Jump(now -> now < 0.5 ? NEVER : due, x -> x)))
                .hasMessageContaining("'jump' is due at " + due);
    }
}
