package io.skewsim.internal.sweep;

import static io.skewsim.internal.sampling.Draws.BLOCK_SIZE;
import static org.assertj.core.api.Assertions.assertThat;

import io.skewsim.internal.folder.sweep.CaseLedger;
import io.skewsim.internal.folder.sweep.CaseShard;
import io.skewsim.internal.folder.sweep.SweepCommit;
import io.skewsim.internal.spark.Chunking;
import io.skewsim.internal.storage.Storage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The test plays the tasks and the ledger's keeper. Draws are saved, since then no limit depends on the clock. */
class CasePackerTest {
    private static final CaseShard.Mark MARK = new CaseShard.Mark(1, 0);

    @TempDir
    Path empty;

    private CaseLedger ledger(int cases) throws IOException {
        return SweepCommit.latest(new Storage(empty.toString(), new Configuration(false)), cases)
                .ledger();
    }

    private static List<CaseAssignment> assignments(CasePacker.Round round) {
        return round.tasks().stream().flatMap(List::stream).toList();
    }

    private static SweepTask.Result result(double seconds, List<CaseOutcome> outcomes) {
        return new SweepTask.Result(outcomes, Set.of(), 0, List.of(), seconds);
    }

    /** A task has made the first block of a case, and has run out of time. */
    private static void leaveUnfinished(CasePacker packer, CaseLedger ledger, int index, CaseOutcome.Pace pace) {
        ledger.add(index, MARK, BLOCK_SIZE);
        packer.learn(List.of(result(1, List.of(new CaseOutcome.Advanced(index, MARK, BLOCK_SIZE, false, pace)))));
    }

    @ParameterizedTest
    @CsvSource({"1, 4, 0.01", "7, 3, 0.01", "1000, 4, 0.001", "1000, 4, 2", "50, 1, 100"})
    void everyPendingCaseIsDealtOnce(int cases, int tasks, double secondsPerCase) throws IOException {
        CaseLedger ledger = ledger(cases);
        IntStream.range(0, cases).filter(index -> index % 5 == 3).forEach(index -> ledger.end(index, false));
        List<Integer> pending = ledger.pending().boxed().toList();
        CasePacker packer = new CasePacker(ledger, true, secondsPerCase);
        List<Integer> dealt = new ArrayList<>();
        while (dealt.size() < pending.size()) {
            CasePacker.Round round = packer.next(tasks, Long.MAX_VALUE);
            assertThat(round.tasks()).hasSizeBetween(1, tasks).noneMatch(List::isEmpty);
            assertThat(round.seconds()).isBetween(Chunking.TASK_SECONDS, Chunking.LONGEST_TASK_SECONDS);
            assertThat(round.tasks()).allMatch(pack -> (pack.size() - 1) * secondsPerCase < 2 * round.seconds());
            for (CaseAssignment assignment : assignments(round)) {
                assertThat(assignment.isPiece()).isFalse();
                dealt.add(assignment.index());
                ledger.end(assignment.index(), false);
            }
        }
        assertThat(dealt).isEqualTo(pending);
    }

    @ParameterizedTest
    @CsvSource({"3, 1e-3, 1000000000", "4, 1e-6, 5000", "1, 1, 1000000000"})
    void largeCasesGoInDisjointPiecesThatCoverThem(int tasks, double secondsPerDraw, long mostDraws)
            throws IOException {
        long draws = 300_007;
        CaseLedger ledger = ledger(2);
        CasePacker packer = new CasePacker(ledger, true, 1);
        leaveUnfinished(packer, ledger, 0, new CaseOutcome.Pace(draws, 0.001, secondsPerDraw));
        leaveUnfinished(packer, ledger, 1, new CaseOutcome.Pace(draws, 0.001, secondsPerDraw));
        while (ledger.pending().findAny().isPresent()) {
            CasePacker.Round round = packer.next(tasks, mostDraws);
            assertThat(round.tasks()).hasSizeBetween(1, tasks);
            double limit = Math.max(BLOCK_SIZE, Math.min((double) mostDraws, round.seconds() / secondsPerDraw));
            for (CaseAssignment assignment : assignments(round)) {
                int index = assignment.index();
                long to = assignment.isPiece() ? assignment.to() : draws;
                assertThat(assignment.from()).isEqualTo(ledger.drawn(index));
                assertThat((double) (to - assignment.from())).isLessThanOrEqualTo(limit + BLOCK_SIZE);
                if (assignment.isPiece()) {
                    assertThat(assignment.from() % BLOCK_SIZE).isZero();
                    assertThat(to).isGreaterThan(assignment.from()).isLessThanOrEqualTo(draws);
                    ledger.add(index, MARK, to);
                } else {
                    assertThat(assignment.parts()).hasSizeGreaterThan(1).isEqualTo(ledger.parts(index));
                    ledger.end(index, false);
                }
            }
        }
    }

    @Test
    void aCaseThatIsSlowToCompileIsNotCutFinely() throws IOException {
        CaseLedger ledger = ledger(1);
        CasePacker packer = new CasePacker(ledger, true, 1);
        leaveUnfinished(packer, ledger, 0, new CaseOutcome.Pace(100_000, 20, 1e-3));
        assertThat(assignments(packer.next(8, Long.MAX_VALUE))).containsExactly(CaseAssignment.whole(ledger, 0));
    }

    @Test
    void packsShrinkOnceCasesHaveProvedSlow() throws IOException {
        CaseLedger ledger = ledger(1000);
        CasePacker packer = new CasePacker(ledger, true, 0.001);
        assertThat(packer.next(2, Long.MAX_VALUE).tasks())
                .extracting(List::size)
                .containsExactly(500, 500);
        ledger.end(0, false);
        packer.learn(List.of(result(10, List.of(new CaseOutcome.Ended(0, MARK, 1, false)))));
        // A pack holds twice what fits into the longest task, of 30 s.
        assertThat(packer.next(2, Long.MAX_VALUE).tasks())
                .extracting(List::size)
                .containsExactly(6, 6);
    }
}
