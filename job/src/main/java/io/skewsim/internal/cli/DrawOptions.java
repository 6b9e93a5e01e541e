package io.skewsim.internal.cli;

import picocli.CommandLine.Option;

/** Flags that decide which draws are made. {@link ModelOptions} lays them over the model file. */
final class DrawOptions {
    @Option(names = "--draws", paramLabel = "N", description = "How many, as in 1e7. Default: 1e6.")
    String draws;

    @Option(names = "--seed", paramLabel = "S", description = "Any 64-bit integer, or random. Default: 1.")
    String seed;

    @Option(names = "--partitions", paramLabel = "N", description = "Tasks in a chunk. It changes no result.")
    String partitions;
}
