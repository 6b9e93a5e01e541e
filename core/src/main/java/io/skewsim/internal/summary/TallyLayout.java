package io.skewsim.internal.summary;

import io.skewsim.internal.model.Fate;
import io.skewsim.internal.numeric.Side;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The bins and centres of a run. They are fixed before it starts and saved with it, so that it can be extended. */
public final class TallyLayout implements Serializable {
    private static final long serialVersionUID = 1;

    /** By time: the histogram's finite edges. */
    final double[][] edges;

    /** By time: those edges and finer ones for the quantiles. Slice i lies between cuts i − 1 and i. */
    final double[][] cuts;

    /** By time: the centre and scale of X, then the centre of each observable. Sums are taken about them. */
    final double[][] centres;

    /** By {@link Fate#index}. */
    final List<ExitBins> exits;
    /** By {@link Side#index}: the edges of the coarse bins in which that extreme is counted at the horizon; none unless it is recorded. */
    final double[][] levels;

    TallyLayout(double[][] edges, double[][] cuts, double[][] centres, List<ExitBins> exits, double[][] levels) {
        this.edges = edges;
        this.cuts = cuts;
        this.centres = centres;
        this.exits = List.copyOf(exits);
        this.levels = levels;
    }

    public double[] edges(int time) {
        return edges[time].clone();
    }

    /** The centre and scale of the live paths' sums. The median of all paths may be at a far wall, so it is brought within the bins. */
    double[] liveCentre(int time) {
        double[] bins = edges[time];
        return new double[] {Math.max(bins[0], Math.min(bins[bins.length - 1], centres[time][0])), centres[time][1]};
    }

    public double[] levels(Side side) {
        return levels[side.index()].clone();
    }

    public long slices() {
        return Stream.concat(Arrays.stream(cuts), exits.stream().map(bins -> bins.cuts))
                .mapToLong(axis -> axis.length)
                .sum();
    }

    /** A hash of the layout. A sweep saves only this with each case's tally, and makes the layout again from the trial. */
    public int fingerprint() {
        return Arrays.deepHashCode(tables());
    }

    private double[][][] tables() {
        double[][] ofPaths = Stream.concat(
                        exits.stream().flatMap(bins -> Stream.of(bins.edges, bins.cuts, bins.centre)),
                        Stream.of(levels))
                .toArray(double[][]::new);
        return new double[][][] {edges, cuts, centres, ofPaths};
    }

    public void write(DataOutput out) throws IOException {
        for (double[][] table : tables()) {
            out.writeInt(table.length);
            for (double[] row : table) {
                out.writeInt(row.length);
                for (double value : row) {
                    out.writeDouble(value);
                }
            }
        }
    }

    /** In a run of 0.1.0 the last table has one row, the edges that all exits share. */
    public static TallyLayout read(DataInput in) throws IOException {
        double[][] edges = readTable(in);
        double[][] cuts = readTable(in);
        double[][] centres = readTable(in);
        double[][] rows = readTable(in);
        boolean shared = rows.length == 1;
        List<ExitBins> exits = IntStream.range(0, Fate.EXITS.size())
                .mapToObj(i -> shared
                        ? new ExitBins(rows[0], rows[0], new double[0])
                        : new ExitBins(rows[3 * i], rows[3 * i + 1], rows[3 * i + 2]))
                .toList();
        return new TallyLayout(
                edges,
                cuts,
                centres,
                exits,
                shared ? new double[2][0] : Arrays.copyOfRange(rows, 3 * exits.size(), rows.length));
    }

    private static double[][] readTable(DataInput in) throws IOException {
        double[][] table = new double[in.readInt()][];
        for (int i = 0; i < table.length; i++) {
            table[i] = new double[in.readInt()];
            for (int j = 0; j < table[i].length; j++) {
                table[i][j] = in.readDouble();
            }
        }
        return table;
    }
}
