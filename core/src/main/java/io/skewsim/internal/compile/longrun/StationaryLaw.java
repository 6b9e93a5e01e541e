package io.skewsim.internal.compile.longrun;

import static io.skewsim.internal.numeric.NumberText.show;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.cell.Cell;
import io.skewsim.internal.compile.cell.LayerFormulas;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.compile.singular.SingularityDiagnosis;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.ModelAdvice;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Interval;
import io.skewsim.internal.numeric.Side;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The stationary law, whose density at unit diffusion is e^(2B), on a mesh that holds all but a negligible part of it.
 * Meshes for ever longer horizons are laid until the density has died out at each open end, and each takes in any
 * well that the {@link StationaryTailBound} finds beyond the last.
 */
public final class StationaryLaw {
    /** Each round multiplies the horizon by this, which takes a path without drift four times as far. */
    private static final double LONGER = 16;

    private static final int MOST_ROUNDS = 15;

    /** At most this many rounds extend the mesh to further wells; each may take in several. */
    private static final int MOST_WELLS = 40;

    private static final String ONE_WELL =
            ModelAdvice.changingTheLaw("a reflecting wall between them, or a start given as a density,");
    /** A mesh that has grown by this many cells is widened no further. */
    private static final int MOST_NEW_CELLS = 5000;
    /**
     * A mesh is laid to this share of the negligible, since the probability of getting to a place is only a rough guide
     * to the law's mass beyond it.
     */
    private static final double MARGIN = 1e-6;
    /** After the last round, a heavy tail may still hold this share of the mass. */
    private static final double LAST_RESORT = 1e-12;
    /** The bound on the mass beyond an end overestimates it, so it may exceed the negligible by this factor. */
    private static final double LOOSENESS = 2;

    /** A drift of up to this many times 1/√T is mild enough for the first cell to be laid there. */
    private static final double MILD = 1e3;

    /** If no round number is a regular point, the layer is searched on a grid of this many steps. */
    private static final int GRID = 128;

    private final Mesh mesh;
    private final PotentialProfile profile;
    private final double mass;

    /** What the tail bound has found beyond each open end. It is not sought until the density there is negligible. */
    private final Map<Side, StationaryTailBound.TailFinding> beyond = new EnumMap<>(Side.class);

    private StationaryLaw(Mesh mesh) {
        this.mesh = mesh;
        profile = new PotentialProfile(mesh);
        mass = IntStream.range(0, mesh.cells().size())
                .mapToDouble(i -> StrictMath.exp(profile.at(2 * i) + profile.at(2 * i + 1))
                        * mesh.cells().get(i).length())
                .reduce(0, Double::sum);
    }

    public static StationaryLaw of(Equation equation, double negligible) {
        requireNoExit(equation);
        Interval seeds = seeds(equation);
        Interval span = seeds;
        double horizon = equation.horizon();
        StationaryLaw law = lay(equation, seeds, span, horizon, negligible);
        int mostCells = 2 * law.mesh.cells().size() + MOST_NEW_CELLS;
        int rounds = 1;
        for (int wells = 0;
                rounds < MOST_ROUNDS && wells < MOST_WELLS && law.mesh.cells().size() < mostCells; ) {
            if (law.tail() > negligible) {
                horizon *= LONGER;
                rounds++;
            } else {
                Interval wider = law.withOtherWells(span, negligible);
                if (wider.equals(span)) {
                    return law.withWeighableWells();
                }
                span = wider;
                wells++;
            }
            law = lay(equation, seeds, span, horizon, negligible);
        }
        if (law.tail() <= LAST_RESORT && law.withOtherWells(span, LAST_RESORT).equals(span)) {
            return law.withWeighableWells();
        }
        Side side = law.tail(Side.LOWER) > law.tail(Side.UPPER) ? Side.LOWER : Side.UPPER;
        throw refusal(
                equation,
                "its density has not died out by x = " + show(law.mesh.end(side).x(), 3) + "; "
                        + ModelAdvice.changingTheLaw("a reflecting wall, or a drift that holds the process back,"));
    }

    /** Refuses two wells with so high a barrier between them that rounding would decide their shares. */
    private StationaryLaw withWeighableWells() {
        double bottom = Double.POSITIVE_INFINITY;
        boolean afterAWell = false;
        double lowest =
                IntStream.range(0, profile.count()).mapToDouble(profile::at).reduce(0, Math::min);
        double faint = StrictMath.log(Mesh.NEGLIGIBLE) + Cell.FIT * lowest;
        for (int i = 0; i < profile.count(); i++) {
            if (profile.at(i) > faint && -bottom > Exactness.LARGEST_POTENTIAL) {
                throw mesh.equation()
                        .refusal(
                                "start",
                                "the stationary law has another well near x = " + show(profile.x(i), 3)
                                        + ", behind a barrier of over 1e9 kT, and double precision cannot weigh the two; "
                                        + ONE_WELL);
            }
            afterAWell |= profile.at(i) > faint;
            bottom = afterAWell && Double.isFinite(profile.at(i)) ? Math.min(bottom, profile.at(i)) : bottom;
        }
        return this;
    }

    private static StationaryLaw lay(
            Equation equation, Interval seeds, Interval span, double horizon, double negligible) {
        Mesh mesh;
        try {
            mesh = Mesh.of(equation.over(span, horizon), equation.horizon(), MARGIN * negligible);
        } catch (InvalidInputException e) {
            if (span.equals(seeds)) {
                throw refusal(equation, "in the long run it meets this: " + e.getMessage());
            }
            throw equation.refusal(
                    "start",
                    "the stationary density rises again toward x = "
                            + show(span.upper() > seeds.upper() ? span.upper() : span.lower(), 3)
                            + ", and cannot be followed there: " + e.getMessage());
        }
        if (mesh.singularEnds().stream().anyMatch(Junction.Singular::absorbs)) {
            throw ending(equation);
        }
        return new StationaryLaw(mesh);
    }

    private static InvalidInputException refusal(Equation equation, String cause) {
        return equation.refusal("start", "the process has no stationary law, since " + cause);
    }

    private static InvalidInputException ending(Equation equation) {
        return refusal(
                equation,
                "its paths end, at a wall or by killing. Give the law that they start from, as in"
                        + " start = { density = \"1\", range = [0, 1] }");
    }

    /**
     * Refuses a model whose paths end. An absorbing wall at a singular end passes, since the mesh will show whether it
     * is reached.
     */
    private static void requireNoExit(Equation equation) {
        boolean kills = IntStream.rangeClosed(0, equation.interfaces().size())
                .mapToObj(equation::killing)
                .anyMatch(rate -> !rate.isConstant() || rate.at(0) > 0);
        if (kills
                || Side.BOTH.stream()
                        .filter(side -> equation.wall(side).absorbs()
                                || equation.wall(side).rate() > 0)
                        .anyMatch(side ->
                                SingularityDiagnosis.ofWall(equation, side).isEmpty())) {
            throw ending(equation);
        }
    }

    /**
     * The span from which the first mesh is laid. It runs from a point in the first layer to one in the last, among the
     * layers that no interface with β = ±1 drains.
     */
    private static Interval seeds(Equation equation) {
        List<Equation.Interface> interfaces = equation.interfaces();
        int first = 0;
        int last = interfaces.size();
        for (int i = 0; i < interfaces.size(); i++) {
            first = interfaces.get(i).skewness() == 1 ? i + 1 : first;
            last = interfaces.get(i).skewness() == -1 ? Math.min(last, i) : last;
        }
        if (first > last) {
            throw equation.refusal(
                    "start",
                    "interfaces with beta = -1 and 1 part the line, so there are many stationary"
                            + " laws; give the start as a density");
        }
        List<Integer> layers = IntStream.rangeClosed(first, last).boxed().collect(Collectors.toList());
        double lowest = firstSeed(equation, layers);
        Collections.reverse(layers);
        return Interval.between(lowest, firstSeed(equation, layers));
    }

    /** A regular point in the first of the layers that has one. A layer of zero diffusion has none. */
    private static double firstSeed(Equation equation, List<Integer> layers) {
        return layers.stream()
                .map(layer -> seed(equation, layer))
                .flatMap(Optional::stream)
                .findFirst()
                .orElseThrow(() -> equation.refusal(
                        "start",
                        "no point was found at which the formulas are regular; check them, and give both walls"));
    }

    /**
     * The roundest number in a layer at which the formulas are regular and the drift is mild. Positive offsets are
     * tried first.
     */
    private static Optional<Double> seed(Equation equation, int layer) {
        Interval span = new Interval(equation.leftOf(layer), equation.leftOf(layer + 1));
        double origin = span.isFinite()
                ? span.middle()
                : Double.isFinite(span.lower()) ? span.lower() : Double.isFinite(span.upper()) ? span.upper() : 0;
        DoubleStream plain = DoubleStream.of(0, 1, -1)
                .flatMap(sign -> IntStream.range(0, 40)
                        .mapToDouble(k -> origin + sign * StrictMath.pow(10, k % 2 == 0 ? k / 2 : -(k + 1) / 2)));
        // Zero diffusion may fill most of the layer.
        DoubleStream inward = DoubleStream.concat(
                IntStream.range(1, GRID).mapToDouble(k -> span.lower() + span.width() * k / GRID),
                IntStream.range(1, GRID / 4)
                        .mapToDouble(k -> Math.scalb(span.width(), -k))
                        .flatMap(gap -> DoubleStream.of(span.upper() - gap, span.lower() + gap)));
        return mildest(equation, layer, plain).or(() -> mildest(equation, layer, inward));
    }

    private static Optional<Double> mildest(Equation equation, int layer, DoubleStream points) {
        DoubleUnaryOperator steepness =
                x -> Math.abs(LayerFormulas.around(equation, layer, x).at(x, 1).unitDrift());
        return points.filter(x -> equation.leftOf(layer) < x && x < equation.leftOf(layer + 1))
                .filter(x -> LayerFormulas.around(equation, layer, x).areRegularOn(Interval.point(x)))
                .boxed()
                .min(Comparator.comparingDouble(
                        x -> Math.max(MILD, steepness.applyAsDouble(x) * Math.sqrt(equation.horizon()))));
    }

    private double tail() {
        return Math.max(tail(Side.LOWER), tail(Side.UPPER));
    }

    /**
     * Estimates the share of the mass beyond an open end, as if the density there went on for the length of the mesh
     * again.
     */
    private double tail(Side side) {
        return mesh.end(side) instanceof Junction.OutOfReach
                ? StrictMath.exp(2 * level(side)) * mesh.length() / mass
                : 0;
    }

    /** Extends a span to each well that the tail bound finds beyond the mesh. */
    private Interval withOtherWells(Interval span, double negligible) {
        Side.BOTH.stream()
                .filter(this::goesOnBeyond)
                .forEach(side -> beyond.put(
                        side,
                        new StationaryTailBound(mesh.equation(), profile, side, LOOSENESS * negligible * mass).find()));
        return beyond.values().stream()
                .flatMap(finding -> finding.well().stream().mapToObj(Interval::point))
                .reduce(span, Interval::hull);
    }

    /**
     * Whether the line goes on beyond an end of the mesh. It does at an open end, and behind a thin feature that acts
     * as a wall.
     */
    private boolean goesOnBeyond(Side side) {
        Junction end = mesh.end(side);
        return end instanceof Junction.OutOfReach
                || (end instanceof Junction.Reflecting
                        && end.extent().width() > 0
                        && side.of(end.extent()) == profile.x(profile.outermost(side)));
    }

    /** A warning for each side on which the law may leave out mass. */
    public List<String> cautions() {
        return Side.BOTH.stream()
                .flatMap(side -> doubt(side)
                        .map(why -> "start = stationary leaves out all " + side.pick("below", "above") + " x = "
                                + show(mesh.end(side).x(), 4) + why)
                        .stream())
                .toList();
    }

    private Optional<String> doubt(Side side) {
        Equation equation = mesh.equation();
        if (mesh.endsAtZeroDiffusion(side)) {
            return Optional.of(
                    ", where " + equation.convention().key() + " is 0, though any law would be stationary there");
        }
        if (mesh.end(side) instanceof Junction.Singular end
                && StationaryTailBound.partsTwoWells(end.x(), end.tip().noisePower())
                && end.x() != equation.wall(side).at()) {
            return Optional.of(
                    ", where no path crosses, though the other side may have a well too; a wall says which is meant");
        }
        return Optional.ofNullable(beyond.get(side)).stream()
                .flatMapToDouble(finding -> finding.unboundedFrom().stream())
                .mapToObj(x -> ". That is negligible as far as x = "
                        + show(Math.abs(x) < Exactness.HARMLESS * mesh.span().width() ? 0 : x, 4)
                        + ", but could not be bounded from there on, where the law may have another well, or no finite"
                        + " mass. A reflecting wall would settle it, but changes the law if it has")
                .findFirst();
    }

    public Mesh mesh() {
        return mesh;
    }

    /** B at the lower end of a cell. */
    public double level(int cell) {
        return profile.at(2 * cell);
    }

    /** B where the cells end. */
    public double level(Side end) {
        return profile.at(profile.outermost(end));
    }
}
