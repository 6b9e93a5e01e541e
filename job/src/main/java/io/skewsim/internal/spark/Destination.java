package io.skewsim.internal.spark;

import io.skewsim.internal.storage.Storage;
import java.io.Serializable;
import org.apache.spark.util.SerializableConfiguration;

/** A run folder, as a task gets it. */
public record Destination(String folder, SerializableConfiguration hadoop) implements Serializable {
    public static Destination of(Storage storage) {
        return new Destination(storage.toString(), new SerializableConfiguration(storage.configuration()));
    }

    public Storage open() {
        return new Storage(folder, hadoop.value());
    }
}
