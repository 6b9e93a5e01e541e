package io.skewsim.internal.cli;

import io.skewsim.internal.folder.OutputFolder;
import io.skewsim.internal.storage.Storage;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "report", description = "Draws report.html again from the tables in a folder.")
final class ReportCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "A folder from run, density or compare.")
    String folder;

    @Mixin
    SparkOptions spark;

    @Override
    public Integer call() throws IOException {
        Storage storage = new Storage(folder, spark.sessions().hadoop());
        OutputFolder.redrawReport(storage);
        spec.commandLine().getOut().println((storage.isLocal() ? folder : storage) + "/" + OutputFolder.REPORT);
        return 0;
    }
}
