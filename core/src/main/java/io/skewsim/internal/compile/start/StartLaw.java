package io.skewsim.internal.compile.start;

import io.skewsim.WallKind;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.EquationSnapshots;
import io.skewsim.internal.model.StartShape;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.GuideTable;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleSupplier;

/** Where paths begin: at a point, uniformly on a span, or by rejection from a step envelope of a density. */
public final class StartLaw implements Serializable {
    private static final long serialVersionUID = 1;

    /**
     * The support is extended to a wall that the start touches, and that is not open, if it lies within this share of
     * its width.
     */
    private static final double NEAR_A_WALL = 1e-3;

    /**
     * This many halvings make the outermost piece negligible if the density falls in proportion to the distance from
     * the end.
     */
    private static final int MOST_HALVINGS = 36;

    private final Interval support;
    /** Empty for a point or a uniform law. */
    private final StartPiece[] pieces;

    private final double mass;
    /** The envelope's mass before each piece, and in all. */
    private final double[] cumulative;

    private final GuideTable guide;

    private final String[] cautions;

    private StartLaw(Interval support, List<StartPiece> pieces, List<String> cautions) {
        this.cautions = cautions.toArray(String[]::new);
        this.support = support;
        this.pieces = pieces.toArray(StartPiece[]::new);
        mass = pieces.stream().mapToDouble(StartPiece::mass).reduce(0, Double::sum);
        cumulative = new double[pieces.size() + 1];
        Arrays.setAll(cumulative, i -> i == 0 ? 0 : cumulative[i - 1] + this.pieces[i - 1].envelope());
        guide = new GuideTable(Arrays.copyOfRange(cumulative, 1, Math.max(1, pieces.size())));
    }

    /** The uniform law on a span, which may be a single point. */
    public static StartLaw uniform(Interval span) {
        return new StartLaw(span, List.of(), List.of());
    }

    /** The law of an equation's start, without tails that together have a negligible probability. */
    public static StartLaw of(Equation equation, double negligible) {
        if (equation.startShape() instanceof StartShape.Uniform) {
            return uniform(equation.start());
        }
        if (equation.variesInTime()) {
            return of(EquationSnapshots.initial(equation), negligible);
        }
        StartDensities densities = new StartDensities(equation, negligible);
        List<StartPiece> all = new ArrayList<>(densities.tabulated());
        double cut = negligible / 4 * all.stream().mapToDouble(StartPiece::mass).reduce(0, Double::sum);
        Side.BOTH.forEach(side -> cutTowardASingularEnd(equation, all, side, cut));
        List<StartPiece> kept = all.subList(outermost(all, Side.LOWER, cut), outermost(all, Side.UPPER, cut) + 1);
        Interval bulk =
                kept.get(0).span().hull(kept.get(kept.size() - 1).span()).map(equation.start()::clamp);
        Interval support = Side.BOTH.stream()
                .map(equation::wall)
                .filter(wall -> wall.kind() != WallKind.OPEN && equation.start().contains(wall.at()))
                .filter(wall -> Math.abs(wall.at() - bulk.clamp(wall.at())) < NEAR_A_WALL * bulk.width())
                .map(wall -> Interval.point(wall.at()))
                .reduce(bulk, Interval::hull);
        return support.width() == 0 ? uniform(support) : new StartLaw(support, kept, densities.cautions());
    }

    /**
     * Where σ is 0 at an end of a given density, as at 0 for a price, no cell may be able to touch that end. So the outermost piece
     * is halved until its outer part is light enough to be left out, if the density falls fast enough for that.
     */
    private static void cutTowardASingularEnd(Equation equation, List<StartPiece> pieces, Side side, double cut) {
        int index = side.pick(0, pieces.size() - 1);
        StartPiece outer = pieces.get(index);
        double end = side.of(outer.span());
        if (!(equation.startShape() instanceof StartShape.TypedDensity)
                || equation.variance(equation.layerAt(outer.span().middle()), end) != 0) {
            return;
        }
        List<StartPiece> parts = new ArrayList<>();
        while (outer.envelope() > cut && parts.size() < MOST_HALVINGS) {
            Interval offsets = outer.offsets();
            parts.add(new StartPiece(
                    outer.density,
                    Interval.between(offsets.middle(), side.opposite().of(offsets))));
            outer = new StartPiece(outer.density, Interval.between(offsets.middle(), side.of(offsets)));
        }
        if (outer.envelope() <= cut) {
            parts.add(outer);
            parts.sort(Comparator.comparingDouble(piece -> piece.offsets().lower()));
            pieces.remove(index);
            pieces.addAll(index, parts);
        }
    }

    /** The index of the outermost piece to keep on a side, so that those beyond it hold no more than {@code cut}. */
    private static int outermost(List<StartPiece> pieces, Side side, double cut) {
        int index = side.pick(0, pieces.size() - 1);
        for (double dropped = pieces.get(index).envelope();
                dropped <= cut;
                dropped += pieces.get(index).envelope()) {
            index -= side.sign();
        }
        return index;
    }

    /** The warnings on mass that the law may leave out. */
    public List<String> cautions() {
        return List.of(cautions);
    }

    /** The finite span that holds every start. */
    public Interval support() {
        return support;
    }

    /** The pieces from left to right; none for a point or a uniform law. */
    public List<StartPiece> pieces() {
        return List.of(pieces);
    }

    /** The total mass of the pieces, which are not normalised. */
    public double mass() {
        return mass;
    }

    /** A point near the median, about which moments lose no digits. */
    public double origin() {
        return pieces.length == 0
                ? support.lower()
                : pieces[guide.rank(cumulative[pieces.length] / 2)].span().middle();
    }

    /**
     * Draws a start. A density is drawn by rejection from its envelope, which accepts at least nineteen proposals in
     * twenty.
     */
    public double draw(DoubleSupplier uniform) {
        if (pieces.length == 0) {
            return support.lower() + support.width() * uniform.getAsDouble();
        }
        while (true) {
            StartPiece piece = pieces[guide.rank(cumulative[pieces.length] * uniform.getAsDouble())];
            double offset = piece.offsets().lower() + piece.offsets().width() * uniform.getAsDouble();
            double level = piece.bounds.upper() * uniform.getAsDouble();
            if (level <= piece.bounds.lower()
                    || level
                            < Exactness.checked(piece.density(offset), piece.bounds.lower(), piece.bounds.upper(), 0)) {
                return support.clamp(piece.base() + offset);
            }
        }
    }
}
