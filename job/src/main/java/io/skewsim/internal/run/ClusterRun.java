package io.skewsim.internal.run;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.folder.DriverFailure;
import io.skewsim.internal.folder.OutputFolder;
import io.skewsim.internal.folder.RunState;
import io.skewsim.internal.launch.ShutdownHook;
import io.skewsim.internal.result.Results;
import java.io.IOException;
import java.util.Optional;

/**
 * A run whose driver is on the cluster. The submitter learns the outcome from the folder, because exit codes mislead:
 * Spark's standalone client exits with 0 even if the driver failed, and YARN's with 1 if only the check did.
 */
public record ClusterRun(Resumable run, CommandContext context) {
    /** Submits the driver and waits for its end. */
    public interface Driver {
        /** Returns the application's id, if the cluster gave one. */
        Optional<String> run() throws IOException;
    }

    /**
     * Runs on the submitting machine. A command that can be refused, or whose results exist, never reaches the cluster.
     */
    public Results submit(Driver driver) throws IOException {
        if (run.needsNoCluster()) {
            return run.execute();
        }
        Results results = await(driver);
        run.warnOfUnpublishedDraws(results);
        return results;
    }

    private Results await(Driver driver) throws IOException {
        Optional<SavedRun> before = run.finished();
        OutputFolder.requireOwnOrEmpty(context.storage());
        if (before.isPresent()) {
            return before.get().print(context.log());
        }
        Optional<String> application = driver.run();
        Optional<DriverFailure> failure = DriverFailure.take(context.storage(), context.submission());
        if (run.finished().isPresent()) {
            return OutputFolder.read(context.storage());
        }
        if (failure.filter(DriverFailure::isRefusal).isPresent()) {
            throw new InvalidInputException(failure.get().message());
        }
        String cause = failure.map(known -> "the driver failed: " + known.message())
                .or(() -> application.map(id -> "the driver did not finish; see the cluster's log of " + id))
                .orElse("spark-submit failed");
        boolean begun =
                !context.replaces() && RunState.origin(context.storage()).isPresent();
        throw new IOException(
                cause + "; " + (begun ? context.howToResume() : "no run was begun in " + context.storage()));
    }

    /** Runs in the driver, and leaves any failure in the folder for the submitter to report. */
    public Results drive() throws IOException {
        try {
            return run.execute();
        } catch (Exception | Error e) {
            Throwable cause = FailureCauses.explanation(e);
            try {
                if (!ShutdownHook.isStopping()) {
                    new DriverFailure(cause instanceof InvalidInputException, FailureCauses.inOneLine(cause))
                            .leave(context.storage(), context.submission());
                }
            } catch (IOException unwritable) {
                e.addSuppressed(unwritable);
            }
            throw e;
        }
    }
}
