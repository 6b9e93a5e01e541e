package io.skewsim.internal.folder;

import io.skewsim.internal.storage.Storage;
import io.skewsim.internal.summary.Tally;
import io.skewsim.internal.summary.TallyLayout;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.List;
import java.util.NavigableSet;
import java.util.stream.Stream;

/** The tally of a run's first so many draws, and the files that hold them. */
public record Checkpoint(Tally tally, DrawFiles files) {
    private static final String PREFIX = "tally-";

    static Checkpoint empty(Storage storage, TallyLayout layout) {
        return new Checkpoint(new Tally(layout), new DrawFiles(storage));
    }

    /** The number of draws in each checkpoint that the folder holds. */
    public static NavigableSet<Long> counts(Storage storage) throws IOException {
        return storage.numbered(OutputFolder.STATE, PREFIX);
    }

    static String name(long draws) {
        return OutputFolder.STATE + "/" + PREFIX + draws + ".gz";
    }

    static Checkpoint read(Storage storage, TallyLayout layout, long draws) throws IOException {
        Checkpoint checkpoint = empty(storage, layout);
        try (DataInputStream in = storage.openCommitted(name(draws))) {
            for (int left = in.readInt(); left > 0; left--) {
                checkpoint.add(
                        new Tally.Entry(Tally.Kind.of(in.readByte()), in.readLong(), in.readLong(), in.readLong()));
            }
        }
        return checkpoint;
    }

    void add(Tally.Entry entry) {
        if (entry.kind() == Tally.Kind.FILE) {
            files.add(entry);
        } else {
            tally.add(entry);
        }
    }

    void write(Storage storage) throws IOException {
        List<Tally.Entry> entries =
                Stream.concat(files.entries(), tally.entries()).toList();
        storage.commit(name(tally.draws()), out -> {
            out.writeInt(entries.size());
            for (Tally.Entry entry : entries) {
                out.writeByte(entry.kind().code());
                out.writeLong(entry.slot());
                out.writeLong(entry.amount());
                out.writeLong(entry.peak());
            }
        });
    }
}
