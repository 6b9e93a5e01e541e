package io.skewsim.internal.storage;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/**
 * Renames of single files, step by step, all undone if one fails. An object store renames by copying on its own side,
 * so the files of one step go at once.
 */
public final class RenameBatch {
    /** The renames that run at once. Hadoop's S3 client allows itself 48 connections or more. */
    private static final int AT_ONCE = 32;

    /** The renaming of one file. */
    public record Rename(String from, String to) {}

    private final Storage storage;
    private final Deque<Queue<Rename>> undoing = new ArrayDeque<>();

    public RenameBatch(Storage storage) {
        this.storage = storage;
    }

    public void step(List<Rename> renames) throws IOException {
        Queue<Rename> back = new ConcurrentLinkedQueue<>();
        undoing.push(back);
        try {
            atOnce(renames, rename -> back.add(new Rename(rename.to, rename.from)));
        } catch (IOException failure) {
            try {
                while (!undoing.isEmpty()) {
                    atOnce(undoing.pop(), rename -> {});
                }
            } catch (IOException again) {
                failure.addSuppressed(again);
            }
            throw failure;
        }
    }

    /** Renames in parallel. It begins no rename after a failure, and returns only when none is under way. */
    private void atOnce(Collection<Rename> renames, Consumer<Rename> done) throws IOException {
        Queue<Throwable> failures = new ConcurrentLinkedQueue<>();
        ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE);
        CompletableFuture.allOf(renames.stream()
                        .map(rename -> CompletableFuture.runAsync(() -> attempt(rename, done, failures), threads))
                        .toArray(CompletableFuture<?>[]::new))
                .whenComplete((nothing, error) -> threads.shutdown())
                .join();
        Throwable first = failures.peek();
        if (first != null) {
            throw first instanceof IOException known ? known : new IOException(first);
        }
    }

    private void attempt(Rename rename, Consumer<Rename> done, Queue<Throwable> failures) {
        try {
            if (failures.isEmpty()) {
                storage.move(rename.from, rename.to);
                done.accept(rename);
            }
        } catch (IOException | RuntimeException e) {
            failures.add(e);
        }
    }
}
