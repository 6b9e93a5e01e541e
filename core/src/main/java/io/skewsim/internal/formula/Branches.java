package io.skewsim.internal.formula;

import java.io.Serializable;
import java.util.Arrays;

/** The branch of each switch of a formula, by its step. Held on them, the formula is smooth. */
public final class Branches implements Serializable {
    private static final long serialVersionUID = 1;

    /** Of a formula without a switch. */
    public static final Branches NONE = new Branches(new int[0]);
    /** Marks a step within the value that a condition does not take. */
    static final int IDLE = Integer.MIN_VALUE;

    private final int[] byStep;

    Branches(int[] byStep) {
        this.byStep = byStep;
    }

    int of(int step) {
        return byStep.length == 0 ? 0 : byStep[step];
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Branches branches && Arrays.equals(byStep, branches.byStep);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(byStep);
    }
}
