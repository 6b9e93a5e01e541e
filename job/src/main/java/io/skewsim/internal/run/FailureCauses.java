package io.skewsim.internal.run;

import io.skewsim.InvalidInputException;
import io.skewsim.SamplingException;
import io.skewsim.internal.launch.Heap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds what went wrong under Spark's layers of wrapping. */
public final class FailureCauses {
    /** How Spark, YARN and Kubernetes tell of an executor that was lost for a lack of memory. */
    private static final Pattern LOST_FOR_MEMORY =
            Pattern.compile("exited with code 52|JVM OOM|exceeding \\w* ?memory limits|OOMKilled");

    private FailureCauses() {}

    /** The first of skewsim's own exceptions among the causes, or else the root cause. */
    public static Throwable explanation(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null
                && !(cause instanceof InvalidInputException || cause instanceof SamplingException)) {
            cause = cause.getCause();
        }
        return cause;
    }

    /**
     * The first line of a failure's message, after the name of its class unless that is skewsim's own or a plain
     * IOException.
     */
    public static String inOneLine(Throwable cause) {
        if (cause instanceof OutOfMemoryError) {
            return Heap.shortage(cause.getMessage());
        }
        Matcher lost = LOST_FOR_MEMORY.matcher(cause.toString());
        if (lost.find()) {
            return Heap.shortage("an executor was lost: " + lost.group());
        }
        return cause.toString()
                .lines()
                .findFirst()
                .orElseThrow()
                .replaceFirst("^(io\\.skewsim\\.[\\w.$]+|java\\.io\\.IOException): ", "");
    }
}
