package io.skewsim.internal.run;

import io.skewsim.internal.result.Results;
import java.io.IOException;
import java.util.Optional;

/** Work that a folder keeps as it goes, and that a driver on a cluster can do. */
public interface Resumable {
    /** Begins, resumes or extends it, and publishes its results. */
    Results execute() throws IOException;

    /**
     * The saved run, if the folder already holds the results. Throws any refusal that {@link #execute} would, without
     * sampling.
     */
    Optional<SavedRun> finished() throws IOException;

    /** Warns if the folder shows draws beyond those of the results. {@link #execute} does so by itself. */
    default void warnOfUnpublishedDraws(Results results) throws IOException {}

    /** Whether {@link #execute} will make no draws, and so needs no cluster. */
    default boolean needsNoCluster() throws IOException {
        return false;
    }
}
