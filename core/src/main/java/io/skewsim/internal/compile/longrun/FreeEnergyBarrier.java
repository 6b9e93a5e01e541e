package io.skewsim.internal.compile.longrun;

import io.skewsim.internal.compile.mesh.Junction;
import io.skewsim.internal.compile.mesh.Mesh;
import io.skewsim.internal.numeric.Side;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A rise of the free energy, which is minus the logarithm of the stationary density, on the way from the start to a wall
 * that ends paths. By Kramers' law they wait before it for a time that grows as e^height.
 *
 * @param height in kT
 * @param well the x from which it rises
 * @param top the x of its highest point
 */
public record FreeEnergyBarrier(double height, double well, double top) {
    /** A barrier below this height, in kT, delays a path no more than a slow layer may, and is not reported. */
    private static final double LEAST = 4;

    /**
     * The barrier before the wall that ends paths, or the lower one if there are two such walls. Empty unless each has
     * a barrier.
     */
    public static Optional<FreeEnergyBarrier> beforeTheExits(Mesh mesh) {
        List<Side> exits =
                Side.BOTH.stream().filter(side -> ends(mesh.end(side))).toList();
        if (exits.isEmpty()) {
            return Optional.empty();
        }
        PotentialProfile profile = new PotentialProfile(mesh);
        return exits.stream()
                .map(side -> toward(side, profile, mesh))
                .min(Comparator.comparingDouble(FreeEnergyBarrier::height))
                .filter(barrier -> barrier.height >= LEAST);
    }

    private static boolean ends(Junction junction) {
        return junction instanceof Junction.Absorbing
                || junction instanceof Junction.Reactive
                || (junction instanceof Junction.Singular end && end.absorbs());
    }

    /** The greatest fall of the density toward a side, to a point beyond the start. */
    private static FreeEnergyBarrier toward(Side side, PotentialProfile profile, Mesh mesh) {
        double start = side.opposite().of(mesh.equation().start());
        FreeEnergyBarrier highest = new FreeEnergyBarrier(0, start, start);
        int well = profile.outermost(side.opposite());
        for (int i = well; i >= 0 && i < profile.count(); i += side.sign()) {
            double height = profile.logDensity(well) - profile.logDensity(i);
            boolean isAhead = side.sign() * (profile.x(i) - start) >= 0;
            if (height < 0) {
                well = i;
            } else if (height > highest.height && isAhead) {
                highest = new FreeEnergyBarrier(height, profile.x(well), profile.x(i));
            }
        }
        return highest;
    }
}
