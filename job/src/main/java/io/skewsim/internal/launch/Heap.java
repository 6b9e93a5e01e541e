package io.skewsim.internal.launch;

import com.sun.management.OperatingSystemMXBean;
import io.skewsim.InvalidInputException;
import java.lang.management.ManagementFactory;
import java.util.function.LongSupplier;

/** The heap of embedded Spark, and what is said when any heap runs out. */
public final class Heap {
    private static final long LEAST_MEGABYTES = 1024;
    private static final long SPARK_MEGABYTES = 512;

    /** A task of a sweep holds the trial, the tally and the tables of a case, which grow with its times. */
    private static final long MEGABYTES_A_THREAD = 256;

    private Heap() {}

    /** The heap as -Xmx takes it: spark.driver.memory, or else enough for the driver's threads. */
    static String of(SparkSettings driver) {
        return driver.get("spark.driver.memory")
                .map(Heap::asOption)
                .orElseGet(() -> megabytes(driver.localThreads().orElse(0), Heap::machineMegabytes) + "m");
    }

    /**
     * The heap for so many threads. It is never under the least, and otherwise at most half of the machine's memory.
     */
    static long megabytes(int threads, LongSupplier machine) {
        long wanted = SPARK_MEGABYTES + MEGABYTES_A_THREAD * threads;
        return Math.max(
                LEAST_MEGABYTES, wanted <= LEAST_MEGABYTES ? wanted : Math.min(wanted, machine.getAsLong() / 2));
    }

    /** The memory of the machine or, in a container, of the container. */
    private static long machineMegabytes() {
        return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize() >> 20;
    }

    /** Spark takes a bare number for megabytes, and 2gb for 2g. */
    private static String asOption(String memory) {
        if (!memory.matches("(?i)\\d+([kmgt]b?)?")) {
            throw new InvalidInputException("spark.driver.memory is " + memory + "; write it as 512m or 2g");
        }
        return memory.matches("\\d+") ? memory + "m" : memory.replaceFirst("(?i)b$", "");
    }

    /** The cause and the cure, given the words of the JVM or of Spark. */
    public static String shortage(String detail) {
        return "out of memory (" + detail + "); raise spark.driver.memory with --conf, or spark.executor.memory on a"
                + " cluster, or run fewer tasks at once, as with --master 'local[2]'";
    }
}
