package io.skewsim.internal.spark.source;

import io.skewsim.internal.folder.DrawFiles;
import io.skewsim.internal.sampling.DrawBatch;
import io.skewsim.internal.sampling.Recording;
import io.skewsim.internal.spark.BroadcastValue;
import io.skewsim.internal.spark.Cancellation;
import io.skewsim.internal.spark.Destination;
import io.skewsim.internal.spark.DrawRange;
import io.skewsim.internal.spark.draws.DrawColumn;
import io.skewsim.internal.spark.draws.DrawFileWriter;
import io.skewsim.internal.storage.StorageFile;
import io.skewsim.internal.summary.Tally;
import io.skewsim.internal.summary.TallyBuilder;
import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.util.LongAccumulator;

/**
 * Makes the draws of one range and yields their tally as rows. Counts and file names travel as data, so however often
 * Spark retries or speculates, each range counts once.
 */
final class TallyReader implements PartitionReader<InternalRow> {
    /** What a task needs; the destination is null if draws are not saved. */
    record Setup(TallyBuilder builder, Destination destination, Map<String, String> metadata) implements Serializable {}

    record Factory(BroadcastValue<Setup> setup, LongAccumulator progress) implements PartitionReaderFactory {
        @Override
        public PartitionReader<InternalRow> createReader(InputPartition partition) {
            return new TallyReader(setup.get(), (DrawRange) partition, progress);
        }
    }

    private final Setup setup;
    private final DrawRange range;
    private final LongAccumulator progress;
    private Iterator<Tally.Entry> entries;
    private Tally.Entry entry;

    private TallyReader(Setup setup, DrawRange range, LongAccumulator progress) {
        this.setup = setup;
        this.range = range;
        this.progress = progress;
    }

    @Override
    public boolean next() throws IOException {
        if (entries == null) {
            entries = sample().iterator();
            progress.add(range.size());
        }
        entry = entries.hasNext() ? entries.next() : null;
        return entry != null;
    }

    private Stream<Tally.Entry> sample() throws IOException {
        Destination destination = setup.destination;
        if (destination == null) {
            return tally(batch -> {}).entries();
        }
        long attempt = DrawFiles.newAttempt();
        StorageFile output = new StorageFile(destination.open(), DrawFiles.stagedName(range.from(), attempt));
        Recording recording = setup.builder.source().recording();
        try (DrawFileWriter file = new DrawFileWriter(
                output,
                DrawColumn.of(recording),
                range.size() * recording.times().size())) {
            Tally tally =
                    tally(batch -> file.append(batch, 0, recording.timeline().readings()));
            file.finish(setup.metadata);
            return Stream.concat(
                    tally.entries(),
                    Stream.of(new Tally.Entry(Tally.Kind.FILE, range.from(), output.getLength(), attempt)));
        }
    }

    private Tally tally(Consumer<DrawBatch> listener) {
        return setup.builder.tally(range.from(), range.to(), listener, Cancellation.ofThisTask());
    }

    @Override
    public InternalRow get() {
        return new GenericInternalRow(new Object[] {entry.kind().code(), entry.slot(), entry.amount(), entry.peak()});
    }

    @Override
    public void close() {
        entries = null;
    }
}
