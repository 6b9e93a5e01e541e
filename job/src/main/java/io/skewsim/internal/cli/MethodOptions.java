package io.skewsim.internal.cli;

import picocli.CommandLine.Option;

/** Flags that decide how a path is drawn and what is kept of it. {@link ModelOptions} lays them over the model file. */
final class MethodOptions {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "Exact: auto (default), retrospective, walk, published. Not exact: euler, random-walk.")
    String method;

    @Option(names = "--step", paramLabel = "H", description = "Euler's time step, or the random walk's space step.")
    String step;

    @Option(
            names = "--times",
            paramLabel = "T,T,...",
            description = "Observation times; the horizon is always the last.")
    String times;

    @Option(names = "--local-time", description = "Records the local time at each interface.")
    boolean localTime;

    @Option(names = "--save-draws", description = "Writes every draw to draws/.")
    boolean saveDraws;

    @Option(names = "--check", description = "Tests the run against the forward equation; exit status 3 if it fails.")
    boolean check;
}
