package io.skewsim.internal.sampling.walk;

/** The move at a membrane: that of the face on the path's side. */
record TwoFaces(Move below, Move above, int regionAbove) implements Move {
    @Override
    public void advance(PathState path, Variates variates) {
        (path.region == regionAbove ? above : below).advance(path, variates);
    }
}
