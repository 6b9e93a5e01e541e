package io.skewsim.internal.run;

import io.skewsim.internal.folder.OutputFolder;
import io.skewsim.internal.folder.RunState;
import io.skewsim.internal.launch.ProcessCommand;
import io.skewsim.internal.launch.ShutdownHook;
import io.skewsim.internal.result.Durations;
import io.skewsim.internal.result.Manifest;
import io.skewsim.internal.spark.Sessions;
import io.skewsim.internal.storage.Storage;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.SparkSession;

/**
 * Where a command works and reports.
 *
 * @param submission the same for every attempt that a cluster makes of this driver, and for no other command
 * @param command the command line that reproduces the results
 * @param log for progress and warnings
 */
public record CommandContext(
        Sessions sessions, Storage storage, boolean overwrite, String submission, String command, PrintWriter log) {

    public static String command(String name, String model, List<String> flags) {
        return Stream.concat(Stream.of("./submit.sh", name, model), flags.stream())
                .map(ProcessCommand::quoted)
                .collect(Collectors.joining(" "));
    }

    /** Starts Spark, and records the application and its start-up time in the manifest. */
    public SparkSession startSpark(Manifest manifest) {
        long starting = System.nanoTime();
        SparkSession spark = sessions.get();
        manifest.setSeconds(Manifest.Phase.SPARK_START, Durations.secondsSince(starting));
        SparkContext application = spark.sparkContext();
        manifest.setApplication(new Manifest.Application(
                spark.version(), application.master(), application.deployMode(), application.applicationId()));
        if (!application.isLocal()) {
            log.println("running as " + application.applicationId());
        }
        return spark;
    }

    public void sayResuming(long held, String unit) {
        log.printf(Locale.ROOT, "resuming after the %,d %s that %s holds%n", held, unit, storage);
    }

    public ShutdownHook sayHowToResumeIfStopped() {
        return new ShutdownHook(() -> log.println("\ninterrupted; " + howToResume()));
    }

    public OutputFolder lockFolder() throws IOException {
        return new OutputFolder(storage, submission, log);
    }

    /**
     * Whether the folder's contents are to be deleted. A driver's second attempt keeps what its first has committed.
     */
    public boolean replaces() throws IOException {
        return replaces(storage, overwrite, submission);
    }

    public static boolean replaces(Storage storage, boolean overwrite, String submission) throws IOException {
        return overwrite && !RunState.wasBegunBy(storage, submission);
    }

    /** Advice on resuming. It drops --overwrite, which would delete the run. */
    String howToResume() {
        return "the same command " + (overwrite ? "without --overwrite " : "") + "resumes this run";
    }
}
