package io.skewsim.internal.run;

import io.skewsim.internal.folder.Storage;
import io.skewsim.internal.spark.Sessions;
import java.io.PrintWriter;

/**
 * Where a command works and reports.
 *
 * @param command what reproduces the results
 * @param log for progress and warnings
 */
public record Context(Sessions sessions, Storage storage, boolean overwrite, String command, PrintWriter log) {}
