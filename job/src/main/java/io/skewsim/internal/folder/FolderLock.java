package io.skewsim.internal.folder;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.storage.Storage;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.util.ShutdownHookManager;

/**
 * Allows one writer in a folder, without any atomic operation. Each contender writes a file of its own and then lists
 * the others, so of two contenders at least one sees the other and withdraws. A holder on this machine is dead when its
 * process is. A holder elsewhere is watched until it rewrites its file, or until its lease ends. An earlier attempt of
 * the same driver counts as dead, since the cluster starts a new attempt only after giving up the old.
 */
public final class FolderLock implements AutoCloseable {
    static final String FOLDER = OutputFolder.STATE + "/locks";

    private static final Duration LEASE = Duration.ofSeconds(90);
    private static final Duration HEARTBEAT_INTERVAL = Duration.ofSeconds(10);

    /**
     * A live rival must be seen this many times in a row, since it may be only another contender that is about to
     * withdraw.
     */
    private static final int SIGHTINGS = 4;

    /** The lock is released before Spark stops, which is slow, and before Hadoop closes its file systems. */
    private static final int SHUTDOWN_PRIORITY = FileSystem.SHUTDOWN_HOOK_PRIORITY + 100;

    /** A few writes that an orderly end of the JVM waits for. */
    public interface Writes {
        void run() throws IOException;
    }

    /** Another's lock that has not lapsed, and how long its lease has to run. */
    private record Rival(boolean seenAlive, Duration left) {}

    private final Storage storage;
    private final LockName name;
    private final Map<String, Long> firstSeen = new HashMap<>();
    private final Lock writing = new ReentrantLock();
    private final Runnable atShutdown = this::releaseAtShutdown;
    private final ScheduledExecutorService scheduler = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "skewsim-lock");
        thread.setDaemon(true);
        return thread;
    });
    private final Future<?> heartbeat;
    private boolean released;

    FolderLock(Storage storage, String submission, PrintWriter log) throws IOException {
        this.storage = storage;
        name = LockName.ofThisProcess(submission);
        acquire(log);
        heartbeat = scheduler.scheduleWithFixedDelay(
                this::beat, HEARTBEAT_INTERVAL.toSeconds(), HEARTBEAT_INTERVAL.toSeconds(), TimeUnit.SECONDS);
        ShutdownHookManager.get().addShutdownHook(atShutdown, SHUTDOWN_PRIORITY);
    }

    private void acquire(PrintWriter log) throws IOException {
        int sightings = 0;
        boolean announced = false;
        for (List<Rival> rivals = contend(); !rivals.isEmpty(); rivals = contend()) {
            storage.delete(file());
            sightings = rivals.stream().anyMatch(Rival::seenAlive) ? sightings + 1 : 0;
            if (sightings == SIGHTINGS) {
                throw new InvalidInputException(
                        storage + " is in use by another run; wait for it or choose another --out");
            }
            if (sightings == 0 && !announced) {
                announced = true;
                log.println(storage + " is locked from another machine; waiting up to "
                        + (rivals.get(0).left.toSeconds() + 1) + " s to see whether that run has died");
            }
            pause(sightings == 0 ? 2000 : 400);
        }
    }

    private String file() {
        return FOLDER + "/" + name.text();
    }

    /**
     * Writes this contender's file, and returns its rivals; the lock is held if there are none. Times are the file
     * system's own, so the machines' clocks need not agree.
     */
    private List<Rival> contend() throws IOException {
        storage.touch(file());
        Map<String, FileStatus> others = new HashMap<>(storage.list(FOLDER));
        FileStatus own = others.remove(name.text());
        if (own == null) {
            return List.of(new Rival(true, LEASE));
        }
        List<Rival> rivals = others.values().stream()
                .flatMap(other -> judge(other, own.getModificationTime()).stream())
                .toList();
        if (rivals.isEmpty()) {
            for (String dead : others.keySet()) {
                storage.delete(FOLDER + "/" + dead);
            }
        }
        return rivals;
    }

    private Optional<Rival> judge(FileStatus lock, long now) {
        LockName holder = new LockName(lock.getPath().getName());
        long written = lock.getModificationTime();
        Duration left = LEASE.minusMillis(now - written);
        boolean rewritten = firstSeen.computeIfAbsent(holder.text(), unseen -> written) != written;
        boolean holds = holder.isOnThisMachine() ? holder.processLives(left.negated()) : !left.isNegative();
        return holds && !holder.sharesSubmissionWith(name)
                ? Optional.of(new Rival(holder.isOnThisMachine() || rewritten, left))
                : Optional.empty();
    }

    private static void pause(long mostMillis) throws IOException {
        try {
            Thread.sleep(ThreadLocalRandom.current().nextLong(mostMillis / 8, mostMillis));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for the lock");
        }
    }

    private synchronized void beat() {
        try {
            if (!released && storage.exists(file())) {
                storage.touch(file());
            }
        } catch (IOException | RuntimeException | FSError e) {
            // A missed beat only shortens the lease, and verify() notices if that loses the lock.
        }
    }

    /** Called before each commit, so that a holder that was taken for dead writes no more. */
    synchronized void verify() throws IOException {
        if (released) {
            throw new InterruptedIOException("interrupted");
        }
        if (!storage.exists(file())) {
            throw new IOException("another run has taken over " + storage);
        }
    }

    void whileHeld(Writes writes) throws IOException {
        writing.lock();
        try {
            verify();
            writes.run();
        } finally {
            writing.unlock();
        }
    }

    /** Waits for the writes under way. Hadoop interrupts a hook after 30 s. */
    private void releaseAtShutdown() {
        try {
            writing.lockInterruptibly();
            try {
                release();
            } finally {
                writing.unlock();
            }
        } catch (IOException | InterruptedException e) {
            // The lock is left to lapse.
        }
    }

    private synchronized void release() throws IOException {
        if (!released) {
            released = true;
            heartbeat.cancel(false);
            scheduler.shutdown();
            storage.delete(file());
        }
    }

    @Override
    public void close() throws IOException {
        try {
            release();
        } finally {
            forgetHook();
        }
    }

    private void forgetHook() {
        try {
            ShutdownHookManager.get().removeShutdownHook(atShutdown);
        } catch (IllegalStateException expected) {
            // The JVM is already shutting down.
        }
    }
}
