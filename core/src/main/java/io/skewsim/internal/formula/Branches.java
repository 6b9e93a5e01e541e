package io.skewsim.internal.formula;

import java.io.Serializable;
import java.util.Arrays;

/** The branch that each switch of a formula takes, by its instruction. Held on these, the formula is smooth. */
public final class Branches implements Serializable {
    private static final long serialVersionUID = 1;

    /** The branches of a formula that has no switch. */
    public static final Branches NONE = new Branches(new int[0]);
    /** Marks an instruction within a value that a condition does not take. */
    static final int IDLE = Integer.MIN_VALUE;

    private final int[] byInstruction;

    Branches(int[] byInstruction) {
        this.byInstruction = byInstruction;
    }

    int of(int index) {
        return byInstruction.length == 0 ? 0 : byInstruction[index];
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Branches branches && Arrays.equals(byInstruction, branches.byInstruction);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(byInstruction);
    }
}
