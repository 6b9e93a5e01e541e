package io.skewsim.internal.cli;

import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.sweep.Workload;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "density", description = "Solves the forward equation for the law, without sampling.")
final class DensityCommand extends FolderCommand {
    @Option(
            names = "--times",
            paramLabel = "T,T,...",
            description = "Times, or LO:HI:COUNT; the horizon is always the last.")
    String times;

    @Mixin
    SweepOptions cases;

    @Override
    public Integer call() throws IOException {
        ModelFile file = model.load(spec, spark);
        execute(Workload.of(file, cases.load(file, spark)), Workload::solve);
        return 0;
    }
}
