package io.skewsim.internal.launch;

/** An action that runs if the JVM is told to stop before this is closed. */
public final class ShutdownHook implements AutoCloseable {
    private final Thread hook;

    public ShutdownHook(Runnable action) {
        hook = new Thread(action, "skewsim-hook");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /**
     * Whether the JVM is shutting down. A failure at such a time is only the interruption, and need not be reported.
     */
    public static boolean isStopping() {
        return !remove(new Thread(() -> {}));
    }

    private static boolean remove(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
            return true;
        } catch (IllegalStateException stopping) {
            return false;
        }
    }

    @Override
    public void close() {
        remove(hook);
    }
}
