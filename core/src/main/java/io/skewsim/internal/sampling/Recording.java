package io.skewsim.internal.sampling;

import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.ModelFile;
import io.skewsim.internal.model.Settings;
import io.skewsim.internal.model.formula.Input;
import io.skewsim.internal.model.formula.Timeline;
import java.io.Serializable;
import java.util.List;

/**
 * What is kept of each path.
 *
 * @param times those elapsed at the timeline's readings
 * @param starts whether an expectation uses where it began
 * @param averages whether one uses its mean over the times
 */
public record Recording(
        Timeline timeline,
        List<Double> times,
        boolean canEnd,
        int recordedInterfaces,
        boolean extremes,
        boolean starts,
        boolean averages)
        implements Serializable {
    public static Recording of(ModelFile.Request request) {
        Equation equation = request.equation();
        Settings settings = request.settings();
        return new Recording(
                equation.timeline(),
                settings.times(),
                equation.canEnd(),
                settings.localTime() ? equation.interfaces().size() : 0,
                settings.extremes(),
                equation.uses(Input.Kind.START),
                equation.uses(Input.Kind.AVERAGE));
    }
}
