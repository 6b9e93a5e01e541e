package io.skewsim.internal.folder;

import io.skewsim.internal.result.Results;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;

/** What lets a sweep be resumed or extended. Each commit saves the ledger and the list of the files of draws. */
public final class SweepState {
    private static final String PREFIX = "ledger-";

    private final OutputFolder folder;
    private final Storage storage;
    private final List<String> faults = new ArrayList<>();
    private Ledger ledger;
    private SavedDraws saved = new SavedDraws();

    /** Loads the latest sound commit. Cases whose saved draws are lost begin again. */
    public SweepState(OutputFolder folder, int cases) throws IOException {
        this.folder = folder;
        storage = folder.storage();
        ledger = new Ledger(cases);
        for (long number : commits().descendingSet()) {
            try (DataInputStream in = storage.openCommitted(name(number))) {
                ledger = Ledger.read(in, cases);
                saved = SavedDraws.read(in);
                break;
            } catch (Storage.DamagedException e) {
                faults.add(e.getMessage());
            }
        }
        BitSet lost = saved.lostIn(storage);
        if (!lost.isEmpty()) {
            faults.add("the saved draws of " + lost.cardinality() + " case(s) are missing or cut short in " + storage);
            restart(lost);
        }
    }

    private NavigableSet<Long> commits() throws IOException {
        return storage.numbered(OutputFolder.STATE, PREFIX);
    }

    private static String name(long number) {
        return OutputFolder.STATE + "/" + PREFIX + number + ".gz";
    }

    public Ledger ledger() {
        return ledger;
    }

    public SavedDraws saved() {
        return saved;
    }

    /** What was found damaged. */
    public List<String> faults() {
        return faults;
    }

    public void restart(BitSet cases) {
        cases.stream().forEach(ledger::forget);
        saved.giveUp(cases);
    }

    /** It keeps the commit before, to fall back to. {@code written} are marks that tasks have just reported. */
    public void commit(Collection<Shard.Mark> written) throws IOException {
        Set<String> present = storage.names(Shard.FOLDER);
        if (!written.stream().allMatch(mark -> present.contains(Long.toString(mark.shard())))) {
            throw Storage.notShared("a task's file is missing in " + storage);
        }
        folder.whileLocked(() -> {
            NavigableSet<Long> old = commits();
            storage.commit(name(old.isEmpty() ? 0 : old.pollLast() + 1), out -> {
                ledger.write(out);
                saved.write(out);
            });
            for (long number : old) {
                storage.delete(name(number));
            }
        });
    }

    /** With the files of tables that tasks have written. It then deletes what no case rests on. */
    public void publish(Results results, List<TableParts.Part> parts) throws IOException {
        DrawFiles draws = saved.in(storage);
        draws.requireWhole();
        folder.publish(
                results,
                draws.changes(Long.MAX_VALUE, Long.MAX_VALUE)
                        .with(parts.stream().map(TableParts.Part::move).toList()));
        draws.discardStrays();
        Set<String> kept = ledger.shards();
        for (String name : storage.names(Shard.FOLDER)) {
            if (!kept.contains(name)) {
                storage.delete(Shard.FOLDER + "/" + name);
            }
        }
    }
}
