package io.skewsim.internal.sweep;

import io.skewsim.internal.folder.sweep.CaseShard;
import java.io.Serializable;

/** What has come of an {@link CaseAssignment}. */
sealed interface CaseOutcome extends Serializable {
    int index();

    /** The case has its results, or the reason why it has none. */
    record Ended(int index, CaseShard.Mark mark, long reached, boolean failed) implements CaseOutcome {}

    /** It has more draws, in a part that follows the others if it is a piece, and else replaces them. */
    record Advanced(int index, CaseShard.Mark mark, long reached, boolean isPiece, Pace pace) implements CaseOutcome {}

    /** Its parts cannot be used, so it must begin again. */
    record Lost(int index, String why) implements CaseOutcome {}

    /** As measured, in seconds, for a case that needs so many draws in all. */
    record Pace(long draws, double preparation, double perDraw) implements Serializable {}
}
