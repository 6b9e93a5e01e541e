package io.skewsim.internal.spark;

import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;

/** Lets Spark stop a task in the middle of a draw. */
public final class Cancellation {
    private Cancellation() {}

    /** A poll that throws once the task of this thread has been killed. */
    public static Runnable ofThisTask() {
        TaskContext task = TaskContext.get();
        return () -> {
            if (task.isInterrupted()) {
                throw new TaskKilledException("cancelled while drawing");
            }
        };
    }
}
