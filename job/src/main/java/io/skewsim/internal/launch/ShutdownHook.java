package io.skewsim.internal.launch;

/** Last words and deeds, in case the JVM is told to stop before this is closed. */
public final class ShutdownHook implements AutoCloseable {
    private final Thread hook;

    public ShutdownHook(Runnable action) {
        hook = new Thread(action, "skewsim-hook");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** What fails then has only been interrupted. */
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
