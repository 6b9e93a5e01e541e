package io.skewsim.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.formula.parse.Spelling;
import io.skewsim.internal.launch.ShutdownHook;
import io.skewsim.internal.result.Version;
import io.skewsim.internal.run.FailureCauses;
import io.skewsim.internal.sampling.Draws;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Collection;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line. Nothing that {@code explain}, {@code --help} or {@code --version} loads needs Spark's jars. */
@Command(
        name = "submit.sh",
        description = "skewsim: exact draws of diffusions across interfaces, on Spark.",
        footer =
                "%nExit status: 0 done; 2 bad input; 3 --check failed, or --check=strict did not pass; 1 anything else.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        versionProvider = Cli.class,
        subcommands = {
            RunCommand.class,
            ExplainCommand.class,
            DensityCommand.class,
            CompareCommand.class,
            ReportCommand.class
        })
public final class Cli implements CommandLine.IVersionProvider {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int CHECK_FAILED = 3;

    /** A property that is set for a driver that runs in YARN's application master, and only there. */
    static final String YARN_APPLICATION = "spark.yarn.app.id";

    @Option(names = "--print-spark-home", hidden = true)
    boolean printSparkHome;

    /** What is done with a command line that has been read; it returns the exit status. */
    interface Action {
        int apply(ParseResult parsed) throws IOException;
    }

    public static PrintWriter writer(OutputStream stream) {
        return new PrintWriter(new OutputStreamWriter(stream, UTF_8), true);
    }

    public static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        return execute(out, err, Cli::runHere, arguments);
    }

    static int execute(PrintWriter out, PrintWriter err, Action action, String... arguments) {
        boolean verbose = Arrays.asList(arguments).contains("--verbose");
        CommandLine commandLine = new CommandLine(new Cli())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((e, all) -> refuse(e))
                .setExecutionStrategy(parsed -> {
                    try {
                        return action.apply(parsed);
                    } catch (ParameterException e) {
                        throw e;
                    } catch (Exception | Error e) { // Hadoop reports a full local disk as an Error
                        return report(e, err, verbose);
                    }
                });
        if (arguments.length == 0) {
            commandLine.usage(err);
            return BAD_INPUT;
        }
        try {
            return commandLine.execute(arguments);
        } finally {
            out.flush();
            err.flush();
        }
    }

    static int runHere(ParseResult parsed) {
        try (SparkOptions spark = SparkOptions.of(parsed)) {
            // YARN fails a driver that has not started Spark within 100 s, even one that needs none.
            if (System.getProperty(YARN_APPLICATION) != null) {
                spark.sessions().get();
            }
            return new CommandLine.RunLast().execute(parsed);
        }
    }

    private static int refuse(ParameterException e) {
        CommandLine command = e.getCommandLine();
        String cause = e.getMessage();
        if (e instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String typed = unmatched.getUnmatched().get(0);
            Collection<String> known = typed.startsWith("-")
                    ? command.getCommandSpec().optionsMap().keySet()
                    : command.getSubcommands().keySet();
            cause = known.isEmpty()
                    ? "unexpected argument " + typed + "; quote a value that has spaces"
                    : "unknown " + (typed.startsWith("-") ? "flag " : "command ") + typed
                            + Spelling.nearest(typed, known)
                                    .map(near -> "; did you mean " + near + "?")
                                    .orElse("");
        }
        command.getErr()
                .println("error: " + cause + " (see " + command.getCommandSpec().qualifiedName() + " --help)");
        return BAD_INPUT;
    }

    private static int report(Throwable failure, PrintWriter err, boolean verbose) {
        if (ShutdownHook.isStopping() && !verbose) {
            return FAILED;
        }
        Throwable cause = FailureCauses.explanation(failure);
        if (cause instanceof InvalidInputException) {
            err.println("error: " + cause.getMessage());
            return BAD_INPUT;
        }
        if (verbose) {
            failure.printStackTrace(err);
        }
        err.println("error: " + FailureCauses.inOneLine(cause) + (verbose ? "" : " (--verbose shows more)"));
        return FAILED;
    }

    @Override
    public String[] getVersion() {
        return new String[] {"skewsim " + Version.number() + " (stream version " + Draws.STREAM_VERSION + ")"};
    }
}
