package io.skewsim.internal.cli;

import picocli.CommandLine.Option;

/** Flags that decide where results go and how they are binned. {@link ModelOptions} lays them over the model file. */
final class FolderOptions {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder, on any Hadoop file system. Default: under runs/.")
    String out;

    @Option(names = "--overwrite", description = "Replaces what skewsim wrote in that folder before.")
    boolean overwrite;

    @Option(names = "--bins", paramLabel = "N", description = "Equal bins, cut again at interfaces and walls.")
    String bins;

    @Option(names = "--range", paramLabel = "LO,HI", description = "The range of the bins.")
    String range;
}
