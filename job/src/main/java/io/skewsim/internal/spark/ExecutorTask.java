package io.skewsim.internal.spark;

import io.skewsim.internal.launch.Heap;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.SparkSession;

/** Work for an executor that is no query. Spark takes the result of one attempt, however often it retries or speculates. */
public interface ExecutorTask<R extends Serializable> extends Serializable {
    R run() throws IOException;

    /** Decodes a task, runs it, and encodes its result. */
    record Runner() implements Function<byte[], byte[]> {
        @Override
        public byte[] call(byte[] task) throws IOException {
            try {
                return JavaSerialization.of(((ExecutorTask<?>) JavaSerialization.decode(task)).run());
            } catch (OutOfMemoryError e) {
                // With the error as its cause, Spark would end this JVM, which in local mode is the caller's.
                throw new IOException(Heap.shortage(e.getMessage()));
            }
        }
    }

    /** The results are in the order of the tasks. */
    static <R extends Serializable> List<R> runAll(
            SparkSession spark, Class<R> type, List<? extends ExecutorTask<R>> tasks) {
        return JavaSparkContext.fromSparkContext(spark.sparkContext())
                .parallelize(
                        new ArrayList<>(
                                tasks.stream().map(JavaSerialization::of).toList()),
                        Math.max(1, tasks.size()))
                .map(new Runner())
                .collect()
                .stream()
                .map(result -> type.cast(JavaSerialization.decode(result)))
                .toList();
    }
}
