package io.skewsim.internal.sampling;

import io.skewsim.internal.formula.PathInput;
import io.skewsim.internal.formula.Timeline;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.file.RunSettings;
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
        RunSettings settings = request.settings();
        return new Recording(
                equation.timeline(),
                settings.times(),
                equation.canEnd(),
                settings.localTime() ? equation.interfaces().size() : 0,
                settings.extremes(),
                equation.uses(PathInput.Kind.START),
                equation.uses(PathInput.Kind.AVERAGE));
    }
}
