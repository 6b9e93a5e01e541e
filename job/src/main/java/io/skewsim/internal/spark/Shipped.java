package io.skewsim.internal.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;

/** A value broadcast as bytes and decoded once in each JVM, since a cluster may use Kryo, which cannot take records. */
final class Shipped<T extends Serializable> implements Serializable {
    private static final long serialVersionUID = 1;
    private static final Map<byte[], Object> DECODED = new WeakHashMap<>();

    private final Class<T> type;
    private final Broadcast<byte[]> bytes;

    Shipped(SparkSession spark, Class<T> type, T value) {
        this.type = type;
        ByteArrayOutputStream buffer = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(buffer)) {
            out.writeObject(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        bytes = JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(buffer.toByteArray());
        synchronized (DECODED) {
            DECODED.put(bytes.value(), value);
        }
    }

    T get() {
        byte[] encoded = bytes.value();
        synchronized (DECODED) {
            return type.cast(DECODED.computeIfAbsent(encoded, Shipped::decode));
        }
    }

    private static Object decode(byte[] encoded) {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(encoded))) {
            return in.readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException("cannot decode the sampler; give every executor the same skewsim jar", e);
        }
    }
}
