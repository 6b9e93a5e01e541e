package io.skewsim.internal.sweep;

import io.skewsim.internal.folder.sweep.CaseShard;
import java.io.Serializable;

/** What a task has made of a {@link CaseAssignment}. */
sealed interface CaseOutcome extends Serializable {
    int index();

    /** The case has its results, or the reason why it has none. */
    record Ended(int index, CaseShard.Mark mark, long reached, boolean failed) implements CaseOutcome {}

    /**
     * The case has more draws but no results yet. The new part follows the case's other parts if it is a piece, and
     * otherwise includes and replaces them.
     */
    record Advanced(int index, CaseShard.Mark mark, long reached, boolean isPiece, Pace pace) implements CaseOutcome {}

    /** The case's saved parts cannot be used, so it must begin again. */
    record Lost(int index, String why) implements CaseOutcome {}

    /** The draws that a case needs in all, and the measured seconds to compile it and to make one draw. */
    record Pace(long draws, double preparation, double perDraw) implements Serializable {}
}
