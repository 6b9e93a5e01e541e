package io.skewsim.internal.folder.sweep;

import io.skewsim.internal.folder.OutputFolder;
import io.skewsim.internal.result.CaseResult;
import io.skewsim.internal.storage.Storage;
import io.skewsim.internal.summary.Tally;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.WritableUtils;

/**
 * The file in which one task of a sweep saves its cases. Each case has two frames, its tally and its results, either of
 * which may be empty. A frame is a length and that many bytes of zlib, which has a checksum.
 */
public final class CaseShard {
    public static final String FOLDER = OutputFolder.CASE_SHARDS;

    /** Where a part of a case is saved: the shard, and the offset of its first frame. */
    public record Mark(long shard, long offset) implements Serializable {}

    /** A tally, and the fingerprint of its layout. */
    public record Counted(Tally tally, int layout) {}

    private enum Frame {
        TALLY,
        RESULTS
    }

    private CaseShard() {}

    static String name(long shard) {
        return FOLDER + "/" + shard;
    }

    /** Writes a shard under a random name, so that no two attempts of a task collide. */
    public static final class Writer implements Closeable {
        private final long shard = ThreadLocalRandom.current().nextLong(1, Long.MAX_VALUE);
        private final Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        private final DataOutputBuffer plain = new DataOutputBuffer();
        private final FSDataOutputStream out;

        public Writer(Storage storage) throws IOException {
            out = storage.create(name(shard));
        }

        public Mark append(Optional<Counted> counted, Optional<CaseResult> result) throws IOException {
            Mark mark = new Mark(shard, out.getPos());
            if (counted.isPresent()) {
                writeTally(counted.get());
            }
            endFrame();
            if (result.isPresent()) {
                result.get().write(plain);
            }
            endFrame();
            return mark;
        }

        /** Saves new results for a case, with a copy of its old tally. */
        public Mark amend(Reader from, Mark old, CaseResult result) throws IOException {
            Mark mark = new Mark(shard, out.getPos());
            from.frame(old, Frame.TALLY).transferTo(plain);
            endFrame();
            result.write(plain);
            endFrame();
            return mark;
        }

        /** A slot is written as its distance from the one before, which is mostly 1. */
        private void writeTally(Counted counted) throws IOException {
            plain.writeInt(counted.layout);
            long slot = 0;
            for (Tally.Entry entry : counted.tally.entries().toList()) {
                plain.writeByte(entry.kind().code());
                WritableUtils.writeVLong(plain, entry.slot() - slot);
                WritableUtils.writeVLong(plain, entry.amount());
                WritableUtils.writeVLong(plain, entry.peak());
                slot = entry.slot();
            }
        }

        private void endFrame() throws IOException {
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            deflater.reset();
            try (OutputStream zlib = new DeflaterOutputStream(packed, deflater, 1 << 13)) {
                plain.writeTo(zlib);
            }
            plain.reset();
            out.write(ByteBuffer.allocate(Integer.BYTES).putInt(packed.size()).array());
            packed.writeTo(out);
        }

        @Override
        public void close() throws IOException {
            deflater.end();
            out.close();
        }
    }

    /**
     * Reads from any shard, and keeps the last one open. It throws a {@link Storage.DamagedException} for what is
     * missing or damaged.
     */
    public static final class Reader implements Closeable {
        private final Storage storage;
        private long shard;
        private FSDataInputStream in;

        public Reader(Storage storage) {
            this.storage = storage;
        }

        public boolean hasLayout(Mark mark, int fingerprint) throws IOException {
            return frame(mark, Frame.TALLY).readInt() == fingerprint;
        }

        public void addTally(Mark mark, Counted sum) throws IOException {
            DataInputStream frame = frame(mark, Frame.TALLY);
            if (frame.readInt() != sum.layout) {
                throw new Storage.DamagedException(
                        storage.path(name(mark.shard)), new IOException("it has other bins"));
            }
            for (long slot = 0; frame.available() > 0; ) {
                Tally.Kind kind = Tally.Kind.of(frame.readByte());
                slot += WritableUtils.readVLong(frame);
                sum.tally.add(
                        new Tally.Entry(kind, slot, WritableUtils.readVLong(frame), WritableUtils.readVLong(frame)));
            }
        }

        public CaseResult result(int index, Mark mark) throws IOException {
            return CaseResult.read(index, frame(mark, Frame.RESULTS));
        }

        private DataInputStream frame(Mark mark, Frame frame) throws IOException {
            try {
                return new DataInputStream(new ByteArrayInputStream(Storage.checked(() -> inflate(mark, frame))));
            } catch (FileNotFoundException | EOFException | ZipException e) {
                throw new Storage.DamagedException(storage.path(name(mark.shard)), e);
            }
        }

        private byte[] inflate(Mark mark, Frame frame) throws IOException {
            if (in == null || shard != mark.shard) {
                close();
                in = storage.open(name(mark.shard));
                shard = mark.shard;
            }
            in.seek(mark.offset);
            if (frame == Frame.RESULTS) {
                int skipped = length();
                in.seek(in.getPos() + skipped);
            }
            try (InputStream zlib = new InflaterInputStream(new ByteArrayInputStream(in.readNBytes(length())))) {
                return zlib.readAllBytes();
            }
        }

        private int length() throws IOException {
            int length = in.readInt();
            if (length < 0) {
                throw new ZipException("a frame has no length");
            }
            return length;
        }

        @Override
        public void close() throws IOException {
            if (in != null) {
                in.close();
                in = null;
            }
        }
    }
}
