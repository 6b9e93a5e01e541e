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
    public record Move(String from, String to) {}

    private final Storage storage;
    private final Deque<Queue<Move>> undoing = new ArrayDeque<>();

    public RenameBatch(Storage storage) {
        this.storage = storage;
    }

    public void step(List<Move> moves) throws IOException {
        Queue<Move> back = new ConcurrentLinkedQueue<>();
        undoing.push(back);
        try {
            atOnce(moves, move -> back.add(new Move(move.to, move.from)));
        } catch (IOException failure) {
            try {
                while (!undoing.isEmpty()) {
                    atOnce(undoing.pop(), move -> {});
                }
            } catch (IOException again) {
                failure.addSuppressed(again);
            }
            throw failure;
        }
    }

    /** Renames in parallel. It begins no rename after a failure, and returns only when none is under way. */
    private void atOnce(Collection<Move> moves, Consumer<Move> done) throws IOException {
        Queue<Throwable> failures = new ConcurrentLinkedQueue<>();
        ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE);
        CompletableFuture.allOf(moves.stream()
                        .map(move -> CompletableFuture.runAsync(() -> attempt(move, done, failures), threads))
                        .toArray(CompletableFuture<?>[]::new))
                .whenComplete((nothing, error) -> threads.shutdown())
                .join();
        Throwable first = failures.peek();
        if (first != null) {
            throw first instanceof IOException known ? known : new IOException(first);
        }
    }

    private void attempt(Move move, Consumer<Move> done, Queue<Throwable> failures) {
        try {
            if (failures.isEmpty()) {
                storage.move(move.from, move.to);
                done.accept(move);
            }
        } catch (IOException | RuntimeException e) {
            failures.add(e);
        }
    }
}
