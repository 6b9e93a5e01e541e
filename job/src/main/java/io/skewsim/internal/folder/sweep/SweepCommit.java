package io.skewsim.internal.folder.sweep;

import io.skewsim.internal.folder.OutputFolder;
import io.skewsim.internal.storage.Storage;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;

/**
 * The ledger of a sweep and the list of its files of draws, as they are saved together.
 *
 * @param faults why later commits were passed over
 */
public record SweepCommit(CaseLedger ledger, SweepDrawFiles saved, List<String> faults) {
    private static final String PREFIX = "ledger-";

    /** The latest commit that is sound, or else that of a sweep which has not begun. Reading it needs no lock. */
    public static SweepCommit latest(Storage storage, int cases) throws IOException {
        List<String> faults = new ArrayList<>();
        for (long number : numbers(storage).descendingSet()) {
            try (DataInputStream in = storage.openCommitted(name(number))) {
                return new SweepCommit(CaseLedger.read(in, cases), SweepDrawFiles.read(in), faults);
            } catch (Storage.DamagedException e) {
                faults.add(e.getMessage());
            }
        }
        return new SweepCommit(new CaseLedger(cases), new SweepDrawFiles(), faults);
    }

    private static NavigableSet<Long> numbers(Storage storage) throws IOException {
        return storage.numbered(OutputFolder.STATE, PREFIX);
    }

    private static String name(long number) {
        return OutputFolder.STATE + "/" + PREFIX + number + ".gz";
    }

    /** Says how many cases have rows in a file that is missing or cut short, if any have. */
    public Optional<String> lostDraws(Storage storage) throws IOException {
        return describeLoss(saved.lostIn(storage), storage);
    }

    static Optional<String> describeLoss(BitSet cases, Storage storage) {
        return Optional.of(
                        "the saved draws of " + cases.cardinality() + " case(s) are missing or cut short in " + storage)
                .filter(fault -> !cases.isEmpty());
    }

    /** Saves a new commit. It keeps the one before, to fall back to, and deletes all older ones. */
    void write(Storage storage) throws IOException {
        NavigableSet<Long> old = numbers(storage);
        storage.commit(name(old.isEmpty() ? 0 : old.pollLast() + 1), out -> {
            ledger.write(out);
            saved.write(out);
        });
        for (long number : old) {
            storage.delete(name(number));
        }
    }

    /** Deletes what no case rests on: the files of tasks that failed or were superseded, and tables that were not published. */
    void discardStrays(Storage storage) throws IOException {
        saved.in(storage).discardStrays();
        storage.delete(OutputFolder.STAGED);
        Set<String> kept = ledger.shards();
        for (String name : storage.names(CaseShard.FOLDER)) {
            if (!kept.contains(name)) {
                storage.delete(CaseShard.FOLDER + "/" + name);
            }
        }
    }
}
