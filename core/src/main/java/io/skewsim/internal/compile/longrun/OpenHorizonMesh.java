package io.skewsim.internal.compile.longrun;

import io.skewsim.InvalidInputException;
import io.skewsim.internal.compile.cell.LayerFormulas;
import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.model.ModelAdvice;
import io.skewsim.internal.numeric.Exactness;
import io.skewsim.internal.numeric.Side;
import java.util.function.Function;

/**
 * A mesh for paths that are followed until they end, and their mean time alive. Both are estimates, from the
 * {@link BirthDeathChain} of its cells.
 *
 * @param mean the mean time alive from the point of the start at which it is longest
 */
public record OpenHorizonMesh(Mesh mesh, double mean) {
    /** Once the mean time alive has been estimated, a horizon of this many means is tried. */
    private static final double MEANS = 50;
    /** Each further round multiplies the horizon by this, which takes a path without drift four times as far. */
    private static final double LONGER = 16;

    private static final int MOST_ROUNDS = 36;
    private static final int MOST_NEW_CELLS = 5000;
    /** In the last round, this probability of leaving the range is accepted in place of the target. */
    private static final double LAST_RESORT = 1e-12;

    /**
     * Lays meshes for ever longer horizons, until a path is negligibly likely to leave one alive, and those that do
     * would add nothing to the mean.
     */
    public static OpenHorizonMesh of(Equation equation, double negligible, Function<Equation, Mesh> lay) {
        double horizon = firstHorizon(equation);
        int mostCells = Integer.MAX_VALUE;
        Mesh mesh = lay.apply(equation.over(equation.start(), horizon));
        for (int round = 0; ; round++) {
            mostCells = Math.min(mostCells, 2 * mesh.cells().size() + MOST_NEW_CELLS);
            BirthDeathChain chain = BirthDeathChain.coarse(mesh);
            double[] means = chain.solve(false);
            double mean = chain.fromTheStart(means, equation.start());
            double escape = chain.fromTheStart(chain.solve(true), equation.start());
            boolean last = round == MOST_ROUNDS || mesh.cells().size() > mostCells;
            boolean finite = Double.isFinite(mean)
                    && escape * Math.max(means[0], means[means.length - 1]) <= Exactness.TOLERANCE * mean;
            if (round == 0 && mean > 0 && MEANS * LONGER * mean < horizon) {
                horizon = MEANS * mean;
            } else if (finite
                    && (last ? escape <= Math.max(negligible, LAST_RESORT) : escape <= negligible && horizon >= mean)) {
                return new OpenHorizonMesh(mesh, mean > 0 ? mean : horizon);
            } else if (last || (!Double.isFinite(mean) && isClosed(mesh))) {
                throw endless(equation);
            } else {
                horizon = Double.isFinite(mean) ? Math.max(LONGER * horizon, MEANS * mean) : LONGER * horizon;
            }
            try {
                mesh = lay.apply(equation.over(equation.start(), horizon));
            } catch (InvalidInputException e) {
                throw finite ? e : endless(equation);
            }
        }
    }

    public static InvalidInputException endless(Equation equation) {
        return equation.refusal(
                "horizon",
                "inf needs a finite mean time alive, and here paths may never end, or end too slowly, as without a drift"
                        + " toward the exit; give a number. "
                        + ModelAdvice.changingTheLaw("A wall or a killing"));
    }

    private static boolean isClosed(Mesh mesh) {
        return Side.BOTH.stream().noneMatch(side -> mesh.end(side) instanceof Junction.OutOfReach);
    }

    /** The time that the noise takes to carry a path to the nearest wall, or 1 if there is none. */
    public static double firstHorizon(Equation equation) {
        double x = equation.start().middle();
        double sigma =
                LayerFormulas.around(equation, equation.layerAt(x), x).at(x, 1).sigma();
        return Side.BOTH.stream()
                .mapToDouble(side -> Math.pow((equation.wall(side).at() - x) / sigma, 2))
                .filter(time -> time > 0 && Double.isFinite(time))
                .min()
                .orElse(1);
    }
}
