package io.skewsim;

import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.sampling.SamplingPlan;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.solver.ForwardSolver;
import io.skewsim.internal.solver.SolvedLaw;
import java.util.Optional;

/** What the text of a model gives at each stage. Messages call the model {@code m}. */
public final class Models {
    private Models() {}

    public static ModelFile.Request request(String model) {
        return ModelFile.parse("m", model).read();
    }

    public static Equation equation(String model) {
        return request(model).equation();
    }

    public static SamplingPlan plan(String model) {
        return SamplingPlan.of(request(model));
    }

    /** The plan with another sampler in place of the one that it chose. */
    public static SamplingPlan withSampler(SamplingPlan plan, PathSampler sampler) {
        SamplingPlan.Choice choice =
                new SamplingPlan.Choice(Method.WALK, sampler, plan.choice().cost(), Optional.empty());
        return new SamplingPlan(plan.request(), plan.domain(), plan.diffusion(), choice, "", plan.recording());
    }

    /** The solver's law at the horizon. */
    public static SolvedLaw solvedLaw(String model) {
        Equation equation = equation(model);
        return new ForwardSolver(equation, new double[] {equation.horizon()})
                .solve()
                .at(equation.horizon());
    }
}
