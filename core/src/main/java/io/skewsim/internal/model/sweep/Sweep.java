package io.skewsim.internal.model.sweep;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.formula.parse.Spelling;
import io.skewsim.internal.model.file.ModelFile;
import io.skewsim.internal.numeric.EvenIndices;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every combination of the rows of some axes, numbered from 0 with the last axis varying fastest. */
public final class Sweep implements Serializable {
    private static final long serialVersionUID = 1;

    public static final int MAX_CASES = 1_000_000;

    /** The column that numbers the cases, in every table. */
    public static final String CASE = "case";

    static final String SEED = "seed";

    private final ModelFile file;
    private final List<Axis> axes;
    private final List<Swept> swept = new ArrayList<>();
    private final int size;
    private final long firstSeed;

    /** A column as the cases see it: its row changes every {@code stride} cases. */
    public record Swept(Axis axis, SweptValues column, int stride) implements Serializable {
        private int row(int index) {
            return index / stride % axis.size();
        }

        public double number(int index) {
            return column.number(row(index));
        }

        public String text(int index) {
            return column.text(row(index));
        }

        public boolean isSeed() {
            return column.path().equals(SEED);
        }

        private ModelFile layOver(ModelFile file, int index) {
            return file.set(axis.place(column, row(index)), column.path(), text(index));
        }
    }

    /** Empty if nothing is swept. The listed cases vary slowest, and {@code flag} is what messages call the grids. */
    public static Optional<Sweep> of(ModelFile file, Optional<Axis> listed, String flag, List<String> grids) {
        List<Axis> axes = Stream.concat(
                        listed.stream(), grids.stream().flatMap(grid -> GridSyntax.axes(file, flag, grid).stream()))
                .toList();
        return axes.isEmpty() ? Optional.empty() : Optional.of(new Sweep(file, axes));
    }

    private Sweep(ModelFile file, List<Axis> axes) {
        this.file = file;
        this.axes = List.copyOf(axes);
        requireRoomFor(
                axes.stream().mapToDouble(Axis::size).reduce(1, (a, b) -> a * b),
                axes.stream().map(axis -> Integer.toString(axis.size())).collect(Collectors.joining(" x ")) + " cases");
        size = axes.stream().mapToInt(Axis::size).reduce(1, Math::multiplyExact);
        int stride = size;
        for (Axis axis : axes) {
            stride /= axis.size();
            for (SweptValues column : axis.columns()) {
                requireNew(axis, column);
                swept.add(new Swept(axis, column, stride));
            }
        }
        firstSeed = file.seed();
        boolean variesTables = swept.stream().anyMatch(one -> one.column.path().startsWith("tables"));
        IntStream.range(0, variesTables ? size : 1).forEach(index -> fetchTables(index, variesTables));
    }

    static void requireRoomFor(double cases, String place) {
        if (cases > MAX_CASES) {
            throw new InvalidInputException(place + ": over the limit of 1e6 cases; divide them among several sweeps");
        }
    }

    /** The same cases, with a random seed that was drawn earlier. */
    public Sweep withRandomSeed(long drawn) {
        return new Sweep(file.withRandomSeed(drawn), axes);
    }

    /** A later value would undo an earlier one of the same key, or of a field of it. */
    private void requireNew(Axis axis, SweptValues column) {
        if (swept.stream().anyMatch(other -> replaces(column.path(), other.column.path()))) {
            throw new InvalidInputException(axis.place(column, 0) + ": it is swept twice; keep one");
        }
    }

    /** Whether a value for one path leaves nothing of an earlier value for another. */
    private static boolean replaces(String later, String earlier) {
        boolean anyCase = !later.matches("(parameters|expectations|tables)\\..*");
        return (earlier + ".").regionMatches(anyCase, 0, later + ".", 0, later.length() + 1);
    }

    /**
     * Warns of lines of a file that were left out, and of each flag or option that has no effect because every case has
     * its own value.
     */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(swept.stream()
                .flatMap(one -> one.axis.warning().stream())
                .distinct()
                .toList());
        file.overrides()
                .forEach((path, place) -> swept.stream()
                        .filter(one -> replaces(one.column.path(), path))
                        .forEach(one -> warnings.add(
                                place + " has no effect, since " + one.axis.source() + " gives each case its own "
                                        + Spelling.brief(one.column.name()) + "; remove one of the two")));
        return warnings;
    }

    private void fetchTables(int index, boolean ofTheCase) {
        try {
            (ofTheCase ? fileOf(index) : file).fetchTables();
        } catch (InvalidInputException e) {
            // The case meets the same refusal when it is read, and fails alone.
        }
    }

    public int size() {
        return size;
    }

    /** The model file without the values of any case. */
    public ModelFile file() {
        return file;
    }

    public List<Swept> swept() {
        return Collections.unmodifiableList(swept);
    }

    /** The seed of a case: its swept seed, or else the sweep's seed plus its index, which wraps around at 2⁶³. */
    public long seed(int index) {
        return swept.stream()
                .filter(Swept::isSeed)
                .map(seeds -> seeds.layOver(file, index).seed())
                .findFirst()
                .orElse(firstSeed + index);
    }

    /** The range in which the seeds of the cases lie. */
    public record Seeds(long first, long last) {
        public long nextFree() {
            return last + 1;
        }

        public String describe() {
            return "The cases have seeds from " + first + " to " + last + ". The next free seed is " + nextFree()
                    + ": give it, or the seed random, to a sweep that must be independent of this one.";
        }
    }

    public boolean sweepsSeed() {
        return swept.stream().anyMatch(Swept::isSeed);
    }

    public Seeds seeds() {
        return swept.stream()
                .filter(Swept::isSeed)
                .findFirst()
                .map(seeds -> IntStream.range(0, seeds.axis.size())
                        .mapToLong(row -> seed(row * seeds.stride))
                        .summaryStatistics())
                .map(all -> new Seeds(all.getMin(), all.getMax()))
                .orElse(new Seeds(firstSeed, firstSeed + size - 1));
    }

    /** The model file of the single run that has the values and the seed of a case. */
    public ModelFile fileOf(int index) {
        ModelFile own = file;
        for (Swept one : swept) {
            own = one.layOver(own, index);
        }
        return own.set(SEED, SEED, Long.toString(seed(index)));
    }

    /** Names a case, as in "case 3 (k = 2, start = 0.1)". */
    public String describe(int index) {
        return swept.stream()
                .map(one -> Spelling.brief(one.column.name()) + " = " + Spelling.brief(one.text(index)))
                .collect(Collectors.joining(", ", CASE + " " + index + " (", ")"));
    }

    /** Lines of text that tell two sweeps of one file apart, whatever the spelling of their numbers. */
    public Stream<String> canonical() {
        return swept.stream()
                .flatMap(one -> Stream.concat(
                        Stream.of(one.column.path() + " every " + one.stride),
                        IntStream.range(0, one.axis.size()).mapToObj(one.column::canonical)));
    }

    /**
     * The cases of a coarser grid, in order and at most so many. It keeps both ends of each axis while there is room.
     */
    public int[] thinned(int most) {
        int[] kept = axes.stream().mapToInt(Axis::size).toArray();
        while (IntStream.of(kept).reduce(1, Math::multiplyExact) > most) {
            int longest = IntStream.range(0, kept.length)
                    .reduce((a, b) -> kept[b] > kept[a] ? b : a)
                    .orElseThrow();
            kept[longest] -= 1 + kept[longest] / 100;
        }
        int[] cases = {0};
        for (int i = 0; i < kept.length; i++) {
            int rows = axes.get(i).size();
            List<Integer> chosen = EvenIndices.withEnds(rows, kept[i]);
            cases = IntStream.of(cases)
                    .flatMap(before -> chosen.stream().mapToInt(row -> before * rows + row))
                    .toArray();
        }
        return cases;
    }
}
