package io.skewsim.internal.cli;

import java.util.Map;
import java.util.Stack;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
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
            description = "Observation times, or LO:HI:COUNT; the horizon is always the last.")
    String times;

    @Option(names = "--local-time", description = "Records the local time at each interface.")
    boolean localTime;

    @Option(names = "--extremes", description = "Records the maximum and minimum of each continuous path.")
    boolean extremes;

    @Option(names = "--save-draws", description = "Writes every draw to draws/.")
    boolean saveDraws;

    @Option(
            names = "--check",
            arity = "0..1",
            paramLabel = "strict",
            fallbackValue = "true",
            preprocessor = OwnValueOnly.class,
            description = "Tests the run against the forward equation; exit status 3 if it fails or, with"
                    + " --check=strict, is inconclusive.")
    String check;

    /** Keeps a bare --check from taking the model's path, which may follow it, as its value. */
    static final class OwnValueOnly implements IParameterPreprocessor {
        @Override
        @SuppressWarnings("JdkObsolete") // picocli hands over a Stack
        public boolean preprocess(Stack<String> rest, CommandSpec command, ArgSpec flag, Map<String, Object> info) {
            boolean attached = "=".equals(info.get("separator"));
            if (!attached && (rest.isEmpty() || !rest.peek().equalsIgnoreCase("strict"))) {
                rest.push("true");
            }
            return false;
        }
    }
}
