package io.skewsim.internal.folder.sweep;

import io.skewsim.internal.result.ResultTable;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * How far each case of a sweep has got, and in which {@link CaseShard} its state is kept. The driver holds 25 bytes a
 * case, whatever its results. A case is saved in parts, each of which holds the next range of its draws.
 */
public final class CaseLedger {
    /** A status is saved as its place in this list, so the order must stay. */
    private enum Status {
        PENDING,
        FINISHED,
        FAILED
    }

    private static final List<Status> STATUSES = List.of(Status.values());

    private final byte[] statuses;
    private final long[] drawn;

    /** The shard of each case's last part, or 0 if it has none. */
    private final long[] shards;

    private final long[] offsets;

    /** The parts before the last, for the few cases that are split. */
    private final Map<Integer, List<CaseShard.Mark>> earlierParts = new HashMap<>();

    private final Set<ResultTable.Heading> headings = new HashSet<>();

    /** Saved as text, such as "1000", "1000 checked by 0.3.0" or "density by 0.3.0". */
    private String goal = "";

    private long tableBytes;

    CaseLedger(int cases) {
        statuses = new byte[cases];
        drawn = new long[cases];
        shards = new long[cases];
        offsets = new long[cases];
    }

    /**
     * Sets the goal, which says what a finished case must have, such as its number of draws. If the goal is new,
     * finished cases become pending and keep their draws. Failed cases then begin again if {@code retry} is set.
     */
    public void aimAt(String newGoal, boolean retry) {
        if (!goal.equals(newGoal)) {
            goal = newGoal;
            headings.clear();
            tableBytes = 0;
            if (retry) {
                casesWith(Status.FAILED).forEach(this::forget);
            }
            casesWith(Status.FINISHED).forEach(index -> set(index, Status.PENDING));
        }
    }

    /** The number with which the goal of a sampled sweep begins; 0 if it has none yet. */
    public long drawsAimedAt() {
        return goal.isEmpty() ? 0 : Long.parseLong(goal.split(" ", 2)[0]);
    }

    private IntStream casesWith(Status status) {
        return IntStream.range(0, statuses.length).filter(index -> STATUSES.get(statuses[index]) == status);
    }

    private void set(int index, Status status) {
        statuses[index] = (byte) STATUSES.indexOf(status);
    }

    public IntStream pending() {
        return casesWith(Status.PENDING);
    }

    public boolean isPending(int index) {
        return STATUSES.get(statuses[index]) == Status.PENDING;
    }

    /** The number of a case's first draws that its parts hold together. */
    public long drawn(int index) {
        return drawn[index];
    }

    /** The parts of a case, in order. The last has its results, unless the case is pending. */
    public List<CaseShard.Mark> parts(int index) {
        List<CaseShard.Mark> parts = new ArrayList<>(earlierParts.getOrDefault(index, List.of()));
        if (shards[index] != 0) {
            parts.add(new CaseShard.Mark(shards[index], offsets[index]));
        }
        return parts;
    }

    /** Adds a part that holds the next draws of a case, which then has {@code reached} in all. */
    public void add(int index, CaseShard.Mark part, long reached) {
        if (shards[index] != 0) {
            earlierParts
                    .computeIfAbsent(index, any -> new ArrayList<>())
                    .add(new CaseShard.Mark(shards[index], offsets[index]));
        }
        shards[index] = part.shard();
        offsets[index] = part.offset();
        drawn[index] = reached;
    }

    /** Puts one part, which holds all the draws of a case so far, in place of its others. */
    public void replaceParts(int index, CaseShard.Mark whole, long reached) {
        forget(index);
        add(index, whole, reached);
    }

    /** Drops the parts of a case, which must then begin again. */
    public void forget(int index) {
        earlierParts.remove(index);
        shards[index] = 0;
        drawn[index] = 0;
        set(index, Status.PENDING);
    }

    public void end(int index, boolean failed) {
        set(index, failed ? Status.FAILED : Status.FINISHED);
    }

    /** Notes the headings of the tables of cases that have finished, and the bytes of their values. */
    public void noteTables(Set<ResultTable.Heading> more, long moreBytes) {
        headings.addAll(more);
        tableBytes += moreBytes;
    }

    public long bytesOfTables() {
        return tableBytes;
    }

    /**
     * One heading for each table, with the columns of all cases. It does not depend on the order in which they
     * finished.
     */
    public List<ResultTable.Heading> headings() {
        Map<String, Set<ResultTable.Field>> fields = new TreeMap<>();
        headings.stream()
                .sorted(Comparator.comparingInt((ResultTable.Heading heading) ->
                                -heading.fields().size())
                        .thenComparing(ResultTable.Heading::toString))
                .forEach(heading -> fields.computeIfAbsent(heading.table(), any -> new LinkedHashSet<>())
                        .addAll(heading.fields()));
        return fields.entrySet().stream()
                .map(table -> new ResultTable.Heading(table.getKey(), List.copyOf(table.getValue())))
                .toList();
    }

    /** The names of the shards in which some case has a part. */
    Set<String> shards() {
        return LongStream.concat(
                        Arrays.stream(shards).filter(shard -> shard != 0),
                        earlierParts.values().stream().flatMap(List::stream).mapToLong(CaseShard.Mark::shard))
                .distinct()
                .mapToObj(Long::toString)
                .collect(Collectors.toSet());
    }

    void write(DataOutput out) throws IOException {
        out.writeUTF(goal);
        out.writeLong(tableBytes);
        out.writeInt(headings.size());
        for (ResultTable.Heading heading : headings) {
            heading.write(out);
        }
        for (int index = 0; index < statuses.length; index++) {
            List<CaseShard.Mark> parts = parts(index);
            out.writeByte(statuses[index]);
            out.writeLong(drawn[index]);
            out.writeInt(parts.size());
            for (CaseShard.Mark part : parts) {
                out.writeLong(part.shard());
                out.writeLong(part.offset());
            }
        }
    }

    static CaseLedger read(DataInput in, int cases) throws IOException {
        CaseLedger ledger = new CaseLedger(cases);
        ledger.goal = in.readUTF();
        ledger.tableBytes = in.readLong();
        for (int left = in.readInt(); left > 0; left--) {
            ledger.headings.add(ResultTable.Heading.read(in));
        }
        for (int index = 0; index < cases; index++) {
            ledger.statuses[index] = in.readByte();
            long reached = in.readLong();
            for (int left = in.readInt(); left > 0; left--) {
                ledger.add(index, new CaseShard.Mark(in.readLong(), in.readLong()), reached);
            }
        }
        return ledger;
    }
}
