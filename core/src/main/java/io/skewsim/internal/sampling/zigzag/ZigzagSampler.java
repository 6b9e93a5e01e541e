package io.skewsim.internal.sampling.zigzag;

import io.skewsim.internal.compile.chain.Chain;
import io.skewsim.internal.compile.chain.Fork;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.numeric.Side;
import io.skewsim.internal.sampling.path.Attempt;
import io.skewsim.internal.sampling.path.PathSampler;
import io.skewsim.internal.sampling.path.PathStream;
import io.skewsim.internal.sampling.path.Start;
import io.skewsim.internal.sampling.variate.Randomness;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The walk where at most one junction, the centre, is within reach. One ring rate κ²/2 then serves the whole range, and
 * the moves join into a zigzag whose rings need no times of their own.
 */
public final class ZigzagSampler implements PathSampler {
    private static final long serialVersionUID = 1;

    /** In units of 1/√T: keeps κ + b̂ away from 0. */
    private static final double MARGIN = 0.1;

    /** The largest κ²T, which is about the number of turns in a draw. Beyond it their rounding errors would add up. */
    private static final double MOST_TURNS = 1e6;

    /** The largest −φT. Where φ is far below 0 the zigzag turns as often, however small κ is. */
    private static final double DEEPEST_PHI = 1e9;

    /** An exit time comes from a difference of two lengths of about κT + √T, and this share of them keeps ten digits. */
    private static final double NEAREST_EXIT = 1e-6;

    final Chain chain;
    final double[] times;
    final Fork centre;

    /** Whether the centre absorbs a path on arrival. */
    final boolean absorbs;

    final double kappa;

    /** By {@link Side#index}; null beyond a wall. */
    final TurnRates[] rates = new TurnRates[2];

    /** The mean local time of a stay at the centre, 1/(κ + θ + γ), with γ the uptake of a reactive wall. */
    final double meanStay;

    /** The probability that such a stay ends in a move up, (1 + β)/2 · (κ + b̂₊)/(κ + θ + γ). */
    final double leavingUp;

    /** And that it ends in a move at all, and not in the wall's taking the path. */
    final double leavingAlive;

    private ZigzagSampler(
            Chain chain, double[] times, Centre found, Map<Side, List<TurnRates.Strip>> surveys, double kappa) {
        this.chain = chain;
        this.times = times.clone();
        this.kappa = kappa;
        centre = found.fork;
        absorbs = found.uptake == Double.POSITIVE_INFINITY;
        double[] leaving = new double[2];
        surveys.forEach((side, strips) -> {
            rates[side.index()] = new TurnRates(centre.flank(side), strips, kappa);
            leaving[side.index()] =
                    centre.share(side) * (kappa + centre.flank(side).outwardDrift(0));
        });
        double rate = leaving[0] + leaving[1] + found.uptake;
        meanStay = 1 / rate;
        leavingUp = leaving[Side.UPPER.index()] / rate;
        leavingAlive = (leaving[0] + leaving[1]) / rate;
    }

    /** Until it is absorbed, at a rate for each unit of local time, a path cannot tell a wall from a reflecting one. */
    private record Centre(Fork fork, double uptake) {
        static Attempt<Centre> of(Chain chain) {
            int[] reachable = chain.withinReach();
            if (reachable.length == 0) {
                return Attempt.ready(new Centre(chain.forkAtStart(), 0));
            }
            Junction junction = chain.junction(reachable[0]);
            if (reachable.length == 1 && junction instanceof Junction.Skewed skewed) {
                return Attempt.ready(new Centre(chain.fork(reachable[0], skewed), 0));
            }
            if (reachable.length == 1 && junction instanceof Junction.Absorbing wall) {
                Junction.Skewed mirror = new Junction.Reflecting(wall.extent(), wall.side(), List.of());
                return Attempt.ready(new Centre(chain.fork(reachable[0], mirror), Double.POSITIVE_INFINITY));
            }
            if (reachable.length == 1 && junction instanceof Junction.Reactive wall) {
                return Attempt.ready(new Centre(
                        chain.fork(reachable[0], wall.face().mirror()),
                        wall.face().uptake()));
            }
            return Attempt.declined("it takes one interface or plain wall");
        }
    }

    public static Attempt<PathSampler> of(Chain chain, double[] times) {
        if (Double.isInfinite(times[times.length - 1])) {
            return Attempt.declined("it needs a finite horizon");
        }
        if (chain.killsLocally()) {
            return Attempt.declined("it takes only uniform killing");
        }
        return Centre.of(chain).then(centre -> around(centre, chain, times));
    }

    private static Attempt<PathSampler> around(Centre centre, Chain chain, double[] times) {
        Map<Side, List<TurnRates.Strip>> surveys = new EnumMap<>(Side.class);
        Side.BOTH.stream()
                .filter(side -> centre.fork.flank(side).length() > 0)
                .forEach(side -> surveys.put(side, TurnRates.survey(centre.fork.flank(side))));
        List<TurnRates.Strip> strips =
                surveys.values().stream().flatMap(List::stream).toList();
        double horizon = times[times.length - 1];
        double kappa = strips.stream().mapToDouble(ZigzagSampler::leastKappa).reduce(0, Math::max)
                + MARGIN / Math.sqrt(horizon);
        if (!(kappa * kappa * horizon <= MOST_TURNS)
                || strips.stream().anyMatch(strip -> -strip.phi().lower() * horizon > DEEPEST_PHI)) {
            return Attempt.declined("the drift is too strong for one ring rate");
        }
        Start start = new Start(chain, chain.start().support().middle());
        double distance = Math.abs(centre.fork.offsetOf(start.region(), start.y()));
        if (distance + 1 / centre.uptake < NEAREST_EXIT * (kappa * horizon + Math.sqrt(horizon))) {
            return Attempt.declined("paths exit too early for its clock");
        }
        return Attempt.ready(new ZigzagSampler(chain, times, centre, surveys, kappa));
    }

    private static double leastKappa(TurnRates.Strip strip) {
        return Math.max(
                -strip.drift().lower(), Math.sqrt(2 * Math.max(0, strip.phi().upper())));
    }

    @Override
    public Optional<PathSampler> observedAt(double[] others) {
        return of(chain, others).result();
    }

    @Override
    public PathStream open(Randomness random, boolean localTime) {
        return new ZigzagStream(this, random, localTime ? chain.declaredInterfaces() : 0);
    }
}
