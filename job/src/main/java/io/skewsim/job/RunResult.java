package io.skewsim.job;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.console.ConsoleSummary;
import io.skewsim.internal.result.Results;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A whole run, as {@link Job#run} left it. */
public final class RunResult {
    private final SparkSession spark;
    private final String folder;
    private final Results results;

    RunResult(SparkSession spark, String folder, Results results) {
        this.spark = spark;
        this.folder = folder;
        this.results = results;
    }

    /** The folder's whole URL. */
    public String folder() {
        return folder;
    }

    /** The text of run.json. */
    public String json() {
        return results.manifest().toPrettyString();
    }

    /** {@code passed}, {@code failed} or {@code inconclusive}; {@code unchecked} if no check was made. */
    public String verdict() {
        return results.verdict().isEmpty() ? "unchecked" : results.verdict();
    }

    /** A table of the folder, such as {@code moments} or {@code draws}, read by the caller's session. */
    public Dataset<Row> table(String name) {
        List<String> names = new ArrayList<>(results.manifest().tables());
        if (results.manifest().savesDraws()) {
            names.add("draws");
        }
        if (!names.contains(name)) {
            throw new InvalidInputException("this run has no table " + name + "; it has " + String.join(", ", names));
        }
        // Spark takes a path for a pattern.
        return spark.read().parquet(folder.replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0") + "/" + name);
    }

    /** What the command line prints, warnings included. */
    @Override
    public String toString() {
        StringWriter text = new StringWriter();
        new ConsoleSummary(results, new PrintWriter(text)).print();
        return text.toString();
    }
}
