package io.skewsim.internal.sampling.walk;

import io.skewsim.internal.model.Fate;

/** The move at a junction where a path ends on arrival. */
record Ending(Fate fate) implements Move {
    @Override
    public void advance(PathState path, Variates variates) {
        path.fate = fate;
    }
}
