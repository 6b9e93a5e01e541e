package io.skewsim.internal.solver.stepping;

import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.solver.element.Element;
import io.skewsim.internal.solver.element.FluxForm;
import io.skewsim.internal.solver.element.GalerkinSystem;
import io.skewsim.internal.solver.element.LiveMeasure;
import io.skewsim.internal.solver.element.PiecewiseDensity;
import io.skewsim.internal.solver.measure.CumulativeTotals;
import java.util.List;

/** A span of time with elements of its own, on the window where the law can then be. */
public interface Stage {
    /** The live paths at the stage's end, and the totals up to then. */
    record EndState(PiecewiseDensity live, CumulativeTotals totals) {}

    double end();

    EndState solve(LiveMeasure start, CumulativeTotals earlier, int order, int steps);

    /** The cost of one solution, in time steps of one element of a {@link Homogeneous} stage. */
    double work(int steps);

    /** The part of the mean time alive that no stage can resolve, for paths that start very near a singular end. */
    double unresolvedTime();

    /** A stage of M du/dt = Ku with constant matrices, which the {@link PadeStepper} steps. */
    record Homogeneous(Equation equation, List<Element> elements, Interval times, double unresolvedTime)
            implements Stage {
        /** Setting up costs about this many steps. */
        private static final int SETUP_STEPS = 12;

        @Override
        public double end() {
            return times.upper();
        }

        @Override
        public EndState solve(LiveMeasure start, CumulativeTotals earlier, int order, int steps) {
            PadeStepper stepper = new PadeStepper(new GalerkinSystem(new FluxForm(equation), elements, order), start);
            stepper.advance(times.width(), steps);
            return new EndState(stepper.density(), stepper.addedTo(earlier));
        }

        @Override
        public double work(int steps) {
            return (double) elements.size() * (steps + SETUP_STEPS);
        }
    }
}
