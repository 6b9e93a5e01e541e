package io.skewsim.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skewsim.InvalidInputException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileStatus;

/**
 * One writer for a folder, with no atomic operation. Each contender writes a file of its own and then lists the others,
 * so of two contenders at least one sees the other and withdraws. A holder on this machine is dead when its process
 * is; one elsewhere, when its file has not been rewritten for a lease.
 */
final class FolderLock implements AutoCloseable {
    static final String FOLDER = OutputFolder.STATE + "/locks";
    static final Duration LEASE = Duration.ofSeconds(90);

    private static final int ATTEMPTS = 4;
    private static final String MACHINE = machine();

    private final Storage storage;
    private final String name = MACHINE + "_" + ProcessHandle.current().pid() + "_" + UUID.randomUUID();
    private final ScheduledExecutorService heart = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "skewsim-lock");
        thread.setDaemon(true);
        return thread;
    });
    private final Future<?> heartbeat;
    private boolean released;

    FolderLock(Storage storage) throws IOException {
        this.storage = storage;
        for (int attempt = 1; !tryAcquire(); attempt++) {
            storage.delete(file());
            if (attempt == ATTEMPTS) {
                throw new InvalidInputException(storage
                        + " is in use by another run; wait for it or choose another --out."
                        + " The lock of a run that died on another machine lapses after " + LEASE.toSeconds() + " s");
            }
            pause();
        }
        heartbeat = heart.scheduleWithFixedDelay(this::beat, 10, 10, TimeUnit.SECONDS);
    }

    /** Containers may share a host name, but not a process namespace. */
    private static String machine() {
        try {
            Path namespace = Path.of("/proc/self/ns/pid");
            String identity = Files.isSymbolicLink(namespace)
                    ? Files.readString(Path.of("/proc/sys/kernel/random/boot_id")) + Files.readSymbolicLink(namespace)
                    : InetAddress.getLocalHost().getHostName();
            return UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)).toString();
        } catch (IOException e) {
            return UUID.randomUUID().toString(); // then only the lease tells that this process has died
        }
    }

    private String file() {
        return FOLDER + "/" + name;
    }

    private boolean tryAcquire() throws IOException {
        storage.write(file(), new byte[0]);
        List<FileStatus> locks = storage.list(FOLDER);
        Optional<FileStatus> own = locks.stream()
                .filter(lock -> lock.getPath().getName().equals(name))
                .findFirst();
        List<FileStatus> others = locks.stream()
                .filter(lock -> !lock.getPath().getName().equals(name))
                .toList();
        if (own.isEmpty()
                || others.stream().anyMatch(other -> isLive(other, own.get().getModificationTime()))) {
            return false;
        }
        for (FileStatus dead : others) {
            storage.delete(FOLDER + "/" + dead.getPath().getName());
        }
        return true;
    }

    /** The time is the file system's own, so the machines' clocks need not agree. */
    private static boolean isLive(FileStatus lock, long now) {
        String[] parts = lock.getPath().getName().split("_", -1);
        if (parts.length == 3 && parts[0].equals(MACHINE) && parts[1].matches("\\d{1,18}")) {
            Instant written = Instant.ofEpochMilli(lock.getModificationTime());
            return ProcessHandle.of(Long.parseLong(parts[1]))
                    .filter(process -> !isZombie(process))
                    // A process much younger than the file has only reused the number.
                    .filter(process ->
                            process.info().startInstant().orElse(written).isBefore(written.plus(LEASE)))
                    .isPresent();
        }
        return now - lock.getModificationTime() < LEASE.toMillis();
    }

    /** A killed process keeps its number until its parent asks how it ended. */
    private static boolean isZombie(ProcessHandle process) {
        try {
            return Files.readString(Path.of("/proc", Long.toString(process.pid()), "status"))
                    .contains("State:\tZ");
        } catch (IOException e) {
            return false; // no /proc here
        }
    }

    private static void pause() throws IOException {
        try {
            Thread.sleep(ThreadLocalRandom.current().nextLong(50, 400));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for the lock");
        }
    }

    private synchronized void beat() {
        try {
            if (!released && storage.exists(file())) {
                storage.write(file(), new byte[0]);
            }
        } catch (IOException | FSError e) {
            // A missed beat only shortens the lease, and verify() notices if that loses the lock.
        }
    }

    /** Called before each commit, so that a holder that was taken for dead writes no more. */
    synchronized void verify() throws IOException {
        if (!storage.exists(file())) {
            throw new IOException("another run has taken over " + storage);
        }
    }

    @Override
    public synchronized void close() throws IOException {
        released = true;
        heartbeat.cancel(false);
        heart.shutdown();
        storage.delete(file());
    }
}
