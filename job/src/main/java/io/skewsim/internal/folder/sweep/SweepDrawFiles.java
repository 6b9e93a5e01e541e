package io.skewsim.internal.folder.sweep;

import io.skewsim.internal.folder.DrawFiles;
import io.skewsim.internal.model.sweep.Sweep;
import io.skewsim.internal.parquet.ParquetRowReader;
import io.skewsim.internal.storage.Storage;
import io.skewsim.internal.summary.Tally;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/**
 * A sweep's files of draws, and the cases in each. The rows of a case that fails or begins again are stale, and a file
 * that has some is copied without them.
 */
public final class SweepDrawFiles {
    /**
     * One file, as in {@link DrawFiles} but with a serial number in place of the first draw.
     *
     * @param cases the cases whose rows in it count
     * @param hasStaleRows whether it also has rows that no longer count
     */
    public record Saved(long number, long length, long attempt, List<Integer> cases, boolean hasStaleRows)
            implements Serializable {
        private Tally.Entry entry() {
            return new Tally.Entry(Tally.Kind.FILE, number, length, attempt);
        }

        /** Copies the file without its stale rows. An executor calls this. */
        public Saved purged(Storage storage, long newNumber) throws IOException {
            long again = DrawFiles.newAttempt();
            String name = DrawFiles.stagedName(newNumber, again);
            Set<Integer> kept = Set.copyOf(cases);
            ParquetRowReader.copy(
                    storage,
                    new DrawFiles(storage).locate(entry()),
                    name,
                    row -> kept.contains((int) row.getLong(Sweep.CASE, 0)));
            return new Saved(newNumber, storage.length(name), again, cases, false);
        }
    }

    private final List<Saved> files = new ArrayList<>();
    private long numbered;

    public long nextNumber() {
        return numbered++;
    }

    public void add(Saved file) {
        files.add(file);
    }

    /** Marks as stale the rows that these cases have so far. */
    public void giveUp(BitSet cases) {
        files.replaceAll(file -> file.cases.stream().anyMatch(cases::get)
                ? new Saved(
                        file.number,
                        file.length,
                        file.attempt,
                        file.cases.stream().filter(index -> !cases.get(index)).toList(),
                        true)
                : file);
        files.removeIf(file -> file.cases.isEmpty());
    }

    /** Removes and returns the files that have stale rows. The caller copies each without them, and adds the copy. */
    public List<Saved> takeWithStaleRows() {
        List<Saved> stale = files.stream().filter(Saved::hasStaleRows).toList();
        files.removeIf(Saved::hasStaleRows);
        return stale;
    }

    DrawFiles in(Storage storage) {
        DrawFiles all = new DrawFiles(storage);
        files.forEach(file -> all.add(file.entry()));
        return all;
    }

    /** The cases that have rows in a file that is missing or cut short. */
    BitSet lostIn(Storage storage) throws IOException {
        Set<Tally.Entry> damaged = Set.copyOf(in(storage).damaged());
        BitSet lost = new BitSet();
        files.stream().filter(file -> damaged.contains(file.entry())).forEach(file -> file.cases.forEach(lost::set));
        return lost;
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(numbered);
        out.writeInt(files.size());
        for (Saved file : files) {
            out.writeInt(file.cases.size());
            for (int index : file.cases) {
                out.writeInt(index);
            }
            out.writeLong(file.number);
            out.writeLong(file.length);
            out.writeLong(file.attempt);
            out.writeBoolean(file.hasStaleRows);
        }
    }

    static SweepDrawFiles read(DataInput in) throws IOException {
        SweepDrawFiles saved = new SweepDrawFiles();
        saved.numbered = in.readLong();
        for (int left = in.readInt(); left > 0; left--) {
            List<Integer> cases = new ArrayList<>();
            for (int more = in.readInt(); more > 0; more--) {
                cases.add(in.readInt());
            }
            saved.add(new Saved(in.readLong(), in.readLong(), in.readLong(), cases, in.readBoolean()));
        }
        return saved;
    }
}
