package io.skewsim.internal.sweep;

import io.skewsim.internal.folder.sweep.CaseLedger;
import io.skewsim.internal.result.Durations;
import io.skewsim.internal.sampling.Draws;
import io.skewsim.internal.spark.CaseRange;
import io.skewsim.internal.spark.Chunking;
import io.skewsim.internal.spark.DrawRange;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Deals the pending cases out to the tasks of a round, by the times that earlier rounds have measured. A task gets
 * either a pack of whole cases or one piece of a large case. Packs are overfilled, which is safe because a task stops
 * when its time is up and the rest of its pack stays pending.
 */
final class CasePacker {
    /**
     * Unless draws are saved, a task lasts this share of the time so far, so that killing the job loses little of its
     * work.
     */
    private static final double GROWTH = 1.0 / 8;

    private static final double SHORTEST_PIECE_SECONDS = 0.2;

    /** A pack holds this many times the cases that are expected to fit into its task. */
    private static final int OVERFILL = 2;

    /** The assignments of each task, and the seconds that it has. */
    record Round(List<List<CaseAssignment>> tasks, double seconds) {}

    private final CaseLedger ledger;
    private final boolean savesDraws;
    private final long began = System.nanoTime();

    /** The pace of each case that a task has had to leave unfinished. */
    private final Map<Integer, CaseOutcome.Pace> paces = new TreeMap<>();

    private double secondsPerCase;

    /** {@code secondsPerCase} is a first guess, which {@link #learn} replaces by what the tasks measure. */
    CasePacker(CaseLedger ledger, boolean savesDraws, double secondsPerCase) {
        this.ledger = ledger;
        this.savesDraws = savesDraws;
        this.secondsPerCase = secondsPerCase;
    }

    /** Deals at most {@code tasks} tasks. A piece exceeds {@code mostDraws} only as far as whole blocks require. */
    Round next(int tasks, long mostDraws) {
        paces.keySet().removeIf(index -> !ledger.isPending(index) || ledger.drawn(index) == 0);
        long pending = ledger.pending().count();
        double share = ((pending - paces.size()) * secondsPerCase
                        + paces.keySet().stream().mapToDouble(this::secondsLeft).sum())
                / tasks;
        // Each task that saves draws writes a file, so such tasks are long from the first round on.
        // Toward the end all tasks shorten with their share of the work, so that they end together.
        double longest = savesDraws
                ? Math.min(Chunking.LONGEST_TASK_SECONDS, share)
                : Math.min(Chunking.LONGEST_TASK_SECONDS, Math.min(GROWTH * Durations.secondsSince(began), share / 2));
        double seconds = Math.max(Chunking.TASK_SECONDS, longest);
        List<List<CaseAssignment>> round = new ArrayList<>();
        Set<Integer> split = new HashSet<>();
        paces.forEach((index, pace) -> {
            double pieceSeconds = Math.max(
                    Math.min(seconds, Math.max(share, SHORTEST_PIECE_SECONDS)),
                    Chunking.LEAST_PREPARATIONS * pace.preparation());
            double size = Math.max(Draws.BLOCK_SIZE, Math.min((double) mostDraws, pieceSeconds / pace.perDraw()));
            if (pace.draws() - ledger.drawn(index) > size) {
                split.add(index);
                pieces(index, size, tasks - round.size()).forEach(piece -> round.add(List.of(piece)));
            }
        });
        int room = tasks - round.size();
        long size = (long)
                Math.ceil(Math.min((double) (pending - split.size()) / room, OVERFILL * seconds / secondsPerCase));
        int[] packed = ledger.pending()
                .filter(index -> !split.contains(index))
                .limit(room == 0 ? 0 : room * size)
                .toArray();
        for (CaseRange pack : CaseRange.equal(packed.length, room)) {
            round.add(pack.cases()
                    .mapToObj(i -> CaseAssignment.whole(ledger, packed[i]))
                    .toList());
        }
        return new Round(round, seconds);
    }

    private double secondsLeft(int index) {
        return paces.get(index).perDraw() * (paces.get(index).draws() - ledger.drawn(index));
    }

    /** The case's next pieces of about {@code size} draws each, and no more than {@code most} of them. */
    private List<CaseAssignment> pieces(int index, double size, int most) {
        long from = ledger.drawn(index);
        long end = (long) (from + most * size + Draws.BLOCK_SIZE - 1) / Draws.BLOCK_SIZE * Draws.BLOCK_SIZE;
        long to = Math.min(paces.get(index).draws(), end);
        return new DrawRange(from, to)
                .split((int) Math.min(most, Math.ceil((to - from) / size))).stream()
                        .map(draws -> CaseAssignment.piece(index, draws))
                        .toList();
    }

    /** Notes the pace of each unfinished case, and the mean seconds per case of the tasks that had packs. */
    void learn(List<SweepTask.Result> results) {
        double seconds = 0;
        int cases = 0;
        for (SweepTask.Result result : results) {
            boolean isPack = true;
            for (CaseOutcome outcome : result.outcomes()) {
                if (outcome instanceof CaseOutcome.Advanced advanced) {
                    paces.put(advanced.index(), advanced.pace());
                    isPack = !advanced.isPiece();
                }
            }
            seconds += isPack ? result.seconds() : 0;
            cases += isPack ? result.outcomes().size() : 0;
        }
        secondsPerCase = cases > 0 ? seconds / cases : secondsPerCase;
    }
}
