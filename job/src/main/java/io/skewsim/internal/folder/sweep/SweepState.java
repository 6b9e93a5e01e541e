package io.skewsim.internal.folder.sweep;

import io.skewsim.internal.folder.DrawFiles;
import io.skewsim.internal.folder.OutputFolder;
import io.skewsim.internal.result.Results;
import io.skewsim.internal.storage.Storage;
import java.io.IOException;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What lets a sweep be resumed or extended. Each commit saves the ledger and the list of the files of draws. */
public final class SweepState {

    private final OutputFolder folder;
    private final Storage storage;
    private final int cases;
    private final SweepCommit current;
    private final List<String> faults;

    /** Loads the latest sound commit, and frees the space of all else. Cases whose saved draws are lost begin again. */
    public SweepState(OutputFolder folder, int cases) throws IOException {
        this.folder = folder;
        this.cases = cases;
        storage = folder.storage();
        current = SweepCommit.latest(storage, cases);
        BitSet lost = saved().lostIn(storage);
        faults = Stream.concat(current.faults().stream(), SweepCommit.describeLoss(lost, storage).stream())
                .toList();
        folder.whileLocked(() -> current.discardStrays(storage));
        restart(lost);
    }

    public CaseLedger ledger() {
        return current.ledger();
    }

    public SweepDrawFiles saved() {
        return current.saved();
    }

    /** Says what was found damaged or missing on opening. */
    public List<String> faults() {
        return faults;
    }

    public void restart(BitSet lost) {
        lost.stream().forEach(ledger()::forget);
        saved().giveUp(lost);
    }

    /**
     * Saves the state. {@code written} are the parts that tasks have just reported, whose shards the driver must be
     * able to see.
     */
    public void commit(Collection<CaseShard.Mark> written) throws IOException {
        Set<String> present = storage.names(CaseShard.FOLDER);
        if (!written.stream().allMatch(mark -> present.contains(Long.toString(mark.shard())))) {
            throw Storage.notShared("a task's file is missing in " + storage);
        }
        folder.whileLocked(() -> current.write(storage));
    }

    /** Frees the space of all that was not committed, after a failure that may be a full disk. */
    public void abandon(Throwable failure) {
        try {
            folder.whileLocked(() -> SweepCommit.latest(storage, cases).discardStrays(storage));
        } catch (IOException | RuntimeException e) {
            failure.addSuppressed(e); // the next command tries again
        }
    }

    /**
     * Publishes the results with the files of tables that tasks have written, and then deletes what no case rests on.
     */
    public void publish(Results results, List<TableParts.Part> parts) throws IOException {
        DrawFiles draws = saved().in(storage);
        draws.requireWhole();
        folder.publish(
                results,
                draws.changes(Long.MAX_VALUE, Long.MAX_VALUE)
                        .with(parts.stream().map(TableParts.Part::rename).toList()));
        current.discardStrays(storage);
    }
}
