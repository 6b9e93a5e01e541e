package io.skewsim.internal.cli;

import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.run.ComparisonRun;
import io.skewsim.internal.sweep.Workload;
import java.io.IOException;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "compare",
        description = "Sets exact draws against Euler and the random walk: bias, time and densities.")
final class CompareCommand extends FolderCommand {
    @Mixin
    DrawOptions draws;

    @Option(
            names = "--euler-steps",
            paramLabel = "DT,DT,...",
            description = "Default: the horizon over 10, 100 and 1000.")
    String eulerSteps;

    @Option(names = "--walk-steps", paramLabel = "H,H,...", description = "Default: the horizon's root over 10 and 50.")
    String walkSteps;

    @Override
    public Integer call() throws IOException {
        ModelFile file = model.load(spec, spark);
        execute(
                Workload.of(file, Optional.empty()),
                (workload, context) -> new ComparisonRun(workload.file(), context).execute());
        return 0;
    }
}
