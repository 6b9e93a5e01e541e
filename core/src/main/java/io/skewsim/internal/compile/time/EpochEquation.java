package io.skewsim.internal.compile.time;

import io.skewsim.internal.compile.forcing.Forcing;
import io.skewsim.internal.model.Equation;
import io.skewsim.internal.numeric.Interval;
import java.util.Optional;

/** An epoch before it has a mesh: its equation, which has no jump, and a forcing if it needs one. */
record EpochEquation(Interval span, Equation equation, Optional<Forcing> forcing) {}
