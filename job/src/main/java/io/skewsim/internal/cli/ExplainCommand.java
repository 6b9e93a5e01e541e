package io.skewsim.internal.cli;

import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.model.sweep.SweepProbe;
import io.skewsim.internal.sampling.SamplingPlan;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "explain", description = "Shows the equation as understood, the method and its cost. Starts no Spark.")
final class ExplainCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    ModelOptions model;

    @Mixin
    DrawOptions draws;

    @Mixin
    MethodOptions method;

    @Mixin
    SweepOptions cases;

    @Mixin
    SparkOptions spark;

    /** These flags are accepted so that explain can replace run in any command line. */
    @Mixin
    FolderOptions folder;

    @Override
    public Integer call() throws IOException {
        ModelFile file = model.load(spec, spark);
        PrintWriter out = spec.commandLine().getOut();
        Optional<Sweep> sweep = cases.load(file, spark);
        if (sweep.isEmpty()) {
            PlanText.print(SamplingPlan.of(file.read()), out);
            return 0;
        }
        SweepProbe.compiled(sweep.get(), SamplingPlan::of).ifPresent(first -> {
            out.println(sweep.get().describe(first.index()) + ":");
            PlanText.print(first.value(), out);
            out.println();
        });
        SweepText.lines(sweep.get()).forEach(out::println);
        return 0;
    }
}
