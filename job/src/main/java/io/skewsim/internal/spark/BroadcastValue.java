package io.skewsim.internal.spark;

import java.io.Serializable;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;

/** A value that is broadcast as bytes from {@link JavaSerialization}, and decoded once in each JVM. */
public final class BroadcastValue<T extends Serializable> implements Serializable {
    private static final long serialVersionUID = 1;
    private static final Map<byte[], Object> DECODED = new WeakHashMap<>();

    private final Class<T> type;
    private final Broadcast<byte[]> bytes;

    public BroadcastValue(SparkSession spark, Class<T> type, T value) {
        this.type = type;
        bytes = JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(JavaSerialization.of(value));
        synchronized (DECODED) {
            DECODED.put(bytes.value(), value);
        }
    }

    public T get() {
        byte[] encoded = bytes.value();
        synchronized (DECODED) {
            return type.cast(DECODED.computeIfAbsent(encoded, JavaSerialization::decode));
        }
    }
}
