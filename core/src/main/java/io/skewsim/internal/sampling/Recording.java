package io.skewsim.internal.sampling;

import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.ModelFile;
import io.skewsim.internal.model.Settings;
import java.io.Serializable;
import java.util.List;

/** What is kept of each path. */
public record Recording(List<Double> times, boolean canEnd, int recordedInterfaces) implements Serializable {
    public static Recording of(ModelFile.Request request) {
        Equation equation = request.equation();
        Settings settings = request.settings();
        return new Recording(
                settings.times(),
                equation.canEnd(),
                settings.localTime() ? equation.interfaces().size() : 0);
    }
}
