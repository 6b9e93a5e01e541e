package io.skewsim.internal.sampling.zigzag;

import io.skewsim.internal.compile.lamperti.JunctionSide;
import io.skewsim.internal.compile.lamperti.Region;
import io.skewsim.internal.compile.lamperti.SkewPoint;
import io.skewsim.internal.compile.lamperti.UnitDiffusion;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.path.Attempt;
import io.skewsim.internal.sampling.path.EntryPoint;
import io.skewsim.internal.sampling.path.Work;
import java.io.Serializable;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The plan of the walk around one junction, the centre, until the path meets another. One ring rate κ²/2 then serves
 * both sides, and the moves join into a zigzag whose rings need no times of their own. {@link ZigzagPath} draws from
 * it. See docs/methods/zigzag.md.
 */
public final class Zigzag implements Serializable {
    private static final long serialVersionUID = 1;

    /**
     * The strips on each side. That is some fifty to a standard deviation, where the working range has its usual width.
     */
    private static final int STRIPS = 1024;

    /** The strips are refined by up to this factor, so that φ ranges by no more than LOOSEST_PHI·κ² on any. */
    private static final int FINEST = 16;

    private static final double LOOSEST_PHI = 0.01;

    /** κ exceeds its least value by this over √T, which keeps κ + b̂ away from 0. */
    private static final double MARGIN = 0.01;

    /** The largest κ²T, which is about the number of turns in a draw. Beyond it their rounding errors would add up. */
    private static final double MOST_TURNS = 1e6;

    /** The largest −φT. Where φ is far below 0 the zigzag turns often, however small κ is. */
    private static final double DEEPEST_PHI = 1e9;

    /**
     * The least distance to an absorbing centre, as a share of κT + √T. An exit time comes from the difference of two
     * lengths of about that size, and this share keeps ten of its digits.
     */
    private static final double NEAREST_EXIT = 1e-6;

    /** Watching for a junction at the distance d costs about as much as this many zigzags in the time d². */
    private static final double FAR_JUNCTION_COST = 50;

    final UnitDiffusion diffusion;
    final SkewPoint centre;

    /** The length of the shorter side that a path can enter from the centre. */
    final double narrowest;

    /**
     * The E of {@link FarJunctionHit#margin}. Some excursion passes that margin with probability under 2(length²/t +
     * 2E)·e^(−E), which this E makes 2⁻⁵⁶.
     */
    final double negligibleExponent;

    private final boolean isBounded;

    final double kappa;

    /** (1 + β)/2, the probability that an excursion from the centre goes up. */
    final double upShare;

    /** By {@link Side#index}; null beyond a wall. */
    final TurnRates[] rates = new TurnRates[2];

    /** The mean local time of a stay at the centre, 1/(κ + θ + γ), where γ is the rate of a reactive wall. */
    final double meanStay;

    /** The probability that such a stay ends in a move up, (1 + β)/2 · (κ + b̂₊)/(κ + θ + γ). */
    final double leavingUp;

    /** The probability that it ends in a move to either side, and not in absorption. */
    final double leavingAlive;

    private Zigzag(UnitDiffusion diffusion, Centre found, Map<Side, List<TurnRates.Strip>> stripsBySide, double kappa) {
        this.diffusion = diffusion;
        this.kappa = kappa;
        centre = found.skewPoint;
        isBounded = !sidesWithFarJunction(diffusion, centre).isEmpty();
        negligibleExponent = StrictMath.log(0x1p57 * (kappa * kappa * diffusion.horizon() + 128));
        narrowest = Side.BOTH.stream()
                .filter(side -> centre.share(side) > 0)
                .mapToDouble(side -> centre.side(side).length())
                .min()
                .orElseThrow();
        upShare = centre.share(Side.UPPER);
        double[] leaving = new double[2];
        stripsBySide.forEach((side, strips) -> {
            rates[side.index()] = new TurnRates(centre.side(side), strips, kappa);
            leaving[side.index()] =
                    centre.share(side) * (kappa + centre.side(side).outwardDrift(0));
        });
        double rate = leaving[0] + leaving[1] + found.uptake;
        meanStay = 1 / rate;
        leavingUp = leaving[Side.UPPER.index()] / rate;
        leavingAlive = (leaving[0] + leaving[1]) / rate;
    }

    /**
     * The centre as a skew point, and the rate at which it absorbs for each unit of local time. An absorbing wall acts
     * as a reflecting one with an infinite rate, since the two differ only after the path is absorbed.
     */
    private record Centre(SkewPoint skewPoint, double uptake) {
        /** Picks the nearer real junction at an end of the start's region, or the start itself if there is none. */
        static Attempt<Centre> of(UnitDiffusion diffusion, EntryPoint start) {
            Region region = diffusion.region(start.region());
            Optional<Integer> nearest = Side.BOTH.stream()
                    .sorted(Comparator.comparingDouble(side -> Math.abs(region.end(side) - start.y())))
                    .map(side -> start.region() + side.index())
                    .filter(index -> !(diffusion.junction(index) instanceof Junction.OutOfReach))
                    .findFirst();
            return nearest.map(index -> at(diffusion, index))
                    .orElseGet(() -> Attempt.ready(new Centre(diffusion.skewPointAtStart(), 0)));
        }

        private static Attempt<Centre> at(UnitDiffusion diffusion, int index) {
            Junction junction = diffusion.junction(index);
            if (junction instanceof Junction.SkewBrownian skewed) {
                return Attempt.ready(new Centre(diffusion.skewPoint(index, skewed), 0));
            }
            if (junction instanceof Junction.Absorbing wall) {
                Junction.SkewBrownian mirror = new Junction.Reflecting(wall.extent(), wall.side(), List.of());
                return Attempt.ready(new Centre(diffusion.skewPoint(index, mirror), Double.POSITIVE_INFINITY));
            }
            if (junction instanceof Junction.Reactive wall) {
                return Attempt.ready(new Centre(
                        diffusion.skewPoint(index, wall.elasticWall().mirror()),
                        wall.elasticWall().uptake()));
            }
            return Attempt.declined("it takes an interface or a plain wall");
        }
    }

    /**
     * Plans a zigzag if the model allows one. {@code budget} is the nominal nanoseconds of a draw by other means, and
     * the zigzag is declined if watching for other junctions would take longer.
     */
    public static Attempt<Zigzag> of(UnitDiffusion diffusion, double horizon, double budget) {
        if (Double.isInfinite(horizon)) {
            return Attempt.declined("it needs a finite horizon");
        }
        if (diffusion.killsLocally()) {
            return Attempt.declined("it takes only uniform killing");
        }
        EntryPoint start = new EntryPoint(diffusion, diffusion.start().support().middle());
        return Centre.of(diffusion, start).then(centre -> {
            double offset = centre.skewPoint.offsetOf(start.region(), start.y());
            boolean isCrowded = sidesWithFarJunction(diffusion, centre.skewPoint).stream()
                    .mapToDouble(junctionSide -> junctionSide.length() - junctionSide.sign() * offset)
                    .anyMatch(room -> room * room * budget < FAR_JUNCTION_COST * Work.ZIGZAGS.nanoseconds() * horizon);
            return isCrowded
                    ? Attempt.declined("another junction is too near")
                    : around(centre, diffusion, horizon, Math.abs(offset), budget);
        });
    }

    /** Returns the sides of the centre that end in a junction which a path can get to. */
    private static List<JunctionSide> sidesWithFarJunction(UnitDiffusion diffusion, SkewPoint centre) {
        return centre.openSides().stream()
                .filter(junctionSide -> !(diffusion.junction(
                                junctionSide.regionIndex() + junctionSide.side().index())
                        instanceof Junction.OutOfReach))
                .toList();
    }

    private static Attempt<Zigzag> around(
            Centre centre, UnitDiffusion diffusion, double horizon, double distance, double budget) {
        Map<Side, List<TurnRates.Strip>> stripsBySide = enclose(centre.skewPoint, STRIPS);
        double rough = kappa(stripsBySide, horizon);
        double looseness =
                all(stripsBySide).mapToDouble(strip -> strip.phi().width()).reduce(0, Math::max)
                        / (LOOSEST_PHI * rough * rough);
        // Finer strips are worth the time to bound them only if the zigzag may win.
        if (looseness > 1 && rough * rough * horizon * Work.TURN_PROPOSALS.nanoseconds() < 2 * budget) {
            stripsBySide = enclose(centre.skewPoint, (int) (STRIPS * Math.min(FINEST, looseness)));
        }
        double kappa = kappa(stripsBySide, horizon);
        if (!(kappa * kappa * horizon <= MOST_TURNS)
                || all(stripsBySide).anyMatch(strip -> -strip.phi().lower() * horizon > DEEPEST_PHI)) {
            return Attempt.declined("the drift is too strong for one ring rate");
        }

        if (distance + 1 / centre.uptake < NEAREST_EXIT * (kappa * horizon + Math.sqrt(horizon))) {
            return Attempt.declined("paths exit too early for its clock");
        }
        return Attempt.ready(new Zigzag(diffusion, centre, stripsBySide, kappa));
    }

    private static Map<Side, List<TurnRates.Strip>> enclose(SkewPoint centre, int strips) {
        Map<Side, List<TurnRates.Strip>> stripsBySide = new EnumMap<>(Side.class);
        centre.openSides()
                .forEach(
                        junctionSide -> stripsBySide.put(junctionSide.side(), TurnRates.enclose(junctionSide, strips)));
        return stripsBySide;
    }

    private static Stream<TurnRates.Strip> all(Map<Side, List<TurnRates.Strip>> stripsBySide) {
        return stripsBySide.values().stream().flatMap(List::stream);
    }

    private static double kappa(Map<Side, List<TurnRates.Strip>> stripsBySide, double horizon) {
        return all(stripsBySide).mapToDouble(Zigzag::leastKappa).reduce(0, Math::max) + MARGIN / Math.sqrt(horizon);
    }

    private static double leastKappa(TurnRates.Strip strip) {
        return Math.max(
                -strip.drift().lower(), Math.sqrt(2 * Math.max(0, strip.phi().upper())));
    }

    public SkewPoint centre() {
        return centre;
    }

    /** Whether a path can get to another junction, from which it must go on by moves. */
    public boolean isBounded() {
        return isBounded;
    }

    /** Whether a region lies on either side of the centre, next to it. */
    public boolean borders(int region) {
        return region == centre.below().regionIndex()
                || region == centre.above().regionIndex();
    }
}
