package io.skewsim.internal.folder.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import io.skewsim.internal.folder.sweep.CaseShard.Mark;
import io.skewsim.internal.result.ResultTable;
import io.skewsim.internal.result.ResultTable.Field;
import io.skewsim.internal.result.ResultTable.Heading;
import io.skewsim.internal.storage.Storage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CaseLedgerTest {
    /** Three cases of 300 draws, of which the second was refused. */
    private static final Path RELEASED = Path.of("src/test/resources/release-0.2.0/sweep");

    private static final Mark FIRST_PART = new Mark(11, 0);
    private static final Mark SECOND_PART = new Mark(12, 700);

    @TempDir
    Path scratch;

    /** Case 0 has finished in two parts, case 1 has failed, case 2 is half drawn, and case 3 has not begun. */
    private static CaseLedger ledgerWithEveryStatus() {
        CaseLedger ledger = new CaseLedger(4);
        ledger.aimAt("2048", true);
        ledger.add(0, FIRST_PART, 1024);
        ledger.add(0, SECOND_PART, 2048);
        ledger.end(0, false);
        ledger.add(1, new Mark(13, 0), 0);
        ledger.end(1, true);
        ledger.add(2, new Mark(12, 0), 1024);
        ledger.noteTables(Set.of(heading("moments", "time", "mean")), 16);
        return ledger;
    }

    private static Heading heading(String table, String... columns) {
        return new Heading(
                table,
                Stream.of(columns)
                        .map(name -> new Field(name, ResultTable.Type.REAL))
                        .toList());
    }

    private static Storage storage(Path folder) {
        return new Storage(folder.toAbsolutePath().toString(), new Configuration(false));
    }

    private static byte[] bytesOf(Storage.Content content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        content.writeTo(new DataOutputStream(bytes));
        return bytes.toByteArray();
    }

    @Test
    void theSameGoalLeavesOnlyTheUnfinishedCasesPending() {
        CaseLedger ledger = ledgerWithEveryStatus();
        ledger.aimAt("2048", true);
        assertThat(ledger.pending()).containsExactly(2, 3);
        assertThat(ledger.parts(0)).containsExactly(FIRST_PART, SECOND_PART);
        assertThat(ledger.parts(3)).isEmpty();
        assertThat(ledger.bytesOfTables()).isEqualTo(16);
    }

    @Test
    void aNewGoalReopensFinishedCasesWithTheirDrawsAndWithoutTheirTables() {
        CaseLedger ledger = ledgerWithEveryStatus();
        ledger.aimAt("4096 checked", false);
        assertThat(ledger.pending()).containsExactly(0, 2, 3);
        assertThat(ledger.drawsAimedAt()).isEqualTo(4096);
        assertThat(ledger.drawn(0)).isEqualTo(2048);
        assertThat(ledger.parts(0)).containsExactly(FIRST_PART, SECOND_PART);
        assertThat(ledger.headings()).isEmpty();
        assertThat(ledger.bytesOfTables()).isZero();
    }

    @Test
    void aFailedCaseThatIsRetriedBeginsAgain() {
        CaseLedger ledger = ledgerWithEveryStatus();
        ledger.aimAt("4096", true);
        assertThat(ledger.pending()).containsExactly(0, 1, 2, 3);
        assertThat(ledger.parts(1)).isEmpty();
    }

    @Test
    void aForgottenCaseFreesOnlyTheShardsThatNoOtherUses() {
        CaseLedger ledger = ledgerWithEveryStatus();
        assertThat(ledger.shards()).containsExactlyInAnyOrder("11", "12", "13");
        ledger.forget(0);
        assertThat(ledger.shards()).containsExactlyInAnyOrder("12", "13");
        assertThat(ledger.isPending(0)).isTrue();
        assertThat(ledger.drawn(0)).isZero();
    }

    @Test
    void aTableHasTheColumnsOfAllCasesWithThoseOfTheWidestFirst() {
        CaseLedger ledger = ledgerWithEveryStatus();
        ledger.noteTables(Set.of(heading("moments", "time", "a", "b"), heading("exits", "time")), 4);
        assertThat(ledger.headings())
                .containsExactly(heading("exits", "time"), heading("moments", "time", "a", "b", "mean"));
        assertThat(ledger.bytesOfTables()).isEqualTo(20);
    }

    @Test
    void aLedgerComesBackAsItWasWritten() throws IOException {
        byte[] saved = bytesOf(ledgerWithEveryStatus()::write);
        CaseLedger ledger = CaseLedger.read(new DataInputStream(new ByteArrayInputStream(saved)), 4);
        assertThat(ledger.drawsAimedAt()).isEqualTo(2048);
        assertThat(ledger.pending()).containsExactly(2, 3);
        assertThat(ledger.parts(0)).containsExactly(FIRST_PART, SECOND_PART);
        assertThat(Stream.of(0, 1, 2, 3).map(ledger::drawn)).containsExactly(2048L, 0L, 1024L, 0L);
        assertThat(ledger.headings()).containsExactly(heading("moments", "time", "mean"));
        assertThat(ledger.bytesOfTables()).isEqualTo(16);
        ledger.aimAt("4096", false);
        assertThat(ledger.pending()).as("case 1 is still a failure").containsExactly(0, 2, 3);
    }

    @Test
    void theLedgerOfAnEarlierReleaseIsRead() throws IOException {
        Storage folder = storage(RELEASED);
        SweepCommit commit = SweepCommit.latest(folder, 3);
        CaseLedger ledger = commit.ledger();
        assertThat(commit.faults()).isEmpty();
        assertThat(commit.lostDraws(folder)).isEmpty();
        assertThat(ledger.drawsAimedAt()).isEqualTo(300);
        assertThat(ledger.pending()).isEmpty();
        assertThat(Stream.of(0, 1, 2).map(ledger::drawn)).containsExactly(300L, 0L, 300L);
        assertThat(ledger.shards())
                .containsExactlyInAnyOrder(
                        RELEASED.resolve(CaseShard.FOLDER).toFile().list());
        assertThat(ledger.headings().stream().map(Heading::table)).contains("histogram", "moments", "exits");
    }

    /** The headings are a set, and are saved in an order that may differ from one JVM to the next. */
    @Test
    void theBytesAreThoseOfTheEarlierReleaseButForTheOrderOfTheHeadings() throws IOException {
        byte[] released;
        try (InputStream in = new GZIPInputStream(Files.newInputStream(RELEASED.resolve("_skewsim/ledger-0.gz")))) {
            released = in.readAllBytes();
        }
        SweepCommit commit = SweepCommit.latest(storage(RELEASED), 3);
        byte[] written = bytesOf(out -> {
            commit.ledger().write(out);
            commit.saved().write(out);
        });
        assertThat(withHeadingsSorted(written)).isEqualTo(withHeadingsSorted(released));
    }

    private static byte[] withHeadingsSorted(byte[] saved) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(saved));
        return bytesOf(out -> {
            out.writeUTF(in.readUTF());
            out.writeLong(in.readLong());
            Heading[] headings = new Heading[in.readInt()];
            for (int i = 0; i < headings.length; i++) {
                headings[i] = Heading.read(in);
            }
            Arrays.sort(headings, Comparator.comparing(Heading::toString));
            for (Heading heading : headings) {
                heading.write(out);
            }
            in.transferTo(out);
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aDamagedCommitGivesWayToTheOneBefore(boolean cutShort) throws IOException {
        Storage folder = storage(scratch);
        CaseLedger ledger = ledgerWithEveryStatus();
        SweepCommit commit = new SweepCommit(ledger, new SweepDrawFiles(), List.of());
        commit.write(folder);
        ledger.end(2, false);
        commit.write(folder);
        ledger.end(3, false);
        commit.write(folder);
        assertThat(folder.names("_skewsim")).containsExactly("ledger-1.gz", "ledger-2.gz");
        assertThat(SweepCommit.latest(folder, 4).ledger().pending()).isEmpty();

        damage("ledger-2.gz", cutShort);
        SweepCommit before = SweepCommit.latest(folder, 4);
        assertThat(before.ledger().pending()).containsExactly(3);
        assertThat(before.faults()).singleElement().asString().contains("ledger-2.gz is damaged");

        damage("ledger-1.gz", cutShort);
        SweepCommit none = SweepCommit.latest(folder, 4);
        assertThat(none.ledger().pending()).containsExactly(0, 1, 2, 3);
        assertThat(none.faults()).hasSize(2);
    }

    private void damage(String name, boolean cutShort) throws IOException {
        Path file = scratch.resolve("_skewsim").resolve(name);
        byte[] bytes = Files.readAllBytes(file);
        int middle = bytes.length / 2;
        if (cutShort) {
            bytes = Arrays.copyOf(bytes, middle);
        } else {
            bytes[middle] = (byte) ~bytes[middle];
        }
        Files.write(file, bytes);
    }
}
