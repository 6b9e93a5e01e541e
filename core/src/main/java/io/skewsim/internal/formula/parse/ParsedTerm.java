package io.skewsim.internal.formula.parse;

import io.skewsim.internal.formula.Expression;
import io.skewsim.internal.formula.algebra.Operation;

/** A part of a formula that has been read. Whatever uses a constant that is not finite becomes NaN. */
record ParsedTerm(Expression value, Kind kind) {
    private static final ParsedTerm ZERO = number(0);
    private static final ParsedTerm ONE = number(1);

    /** What the grammar must know about a term. */
    enum Kind {
        REAL,
        /** Fortran would take it for an integer. */
        WHOLE,
        /** It is 1 or 0. */
        CONDITION
    }

    static ParsedTerm number(double value) {
        return real(Expression.of(value));
    }

    static ParsedTerm real(Expression value) {
        return new ParsedTerm(value, Kind.REAL);
    }

    boolean isUndefined() {
        return value.isConstant() && !Double.isFinite(value.instruction.constant());
    }

    ParsedTerm as(Kind other) {
        return new ParsedTerm(value, other);
    }

    boolean isCondition() {
        return kind == Kind.CONDITION || value.is(0) || value.is(1);
    }

    /** Applies an operation. A function of one argument ignores {@code other}. */
    ParsedTerm with(Operation operation, ParsedTerm other) {
        boolean unused = operation == Operation.GATE && value.is(0);
        return !unused && (isUndefined() || other.isUndefined())
                ? number(Double.NaN)
                : real(Expression.of(operation, value, other.value));
    }

    ParsedTerm atLeast(ParsedTerm other) {
        ParsedTerm gap = other.value.is(0) ? this : with(Operation.SUBTRACT, other);
        return gap.with(Operation.STEP, gap).as(Kind.CONDITION);
    }

    ParsedTerm equalTo(ParsedTerm other) {
        return atLeast(other).and(other.atLeast(this));
    }

    ParsedTerm not() {
        return ONE.with(Operation.SUBTRACT, this).as(Kind.CONDITION);
    }

    /**
     * The other term may be undefined where this one decides the result. The same holds for {@link #or} and {@link
     * #choose}.
     */
    ParsedTerm and(ParsedTerm other) {
        return with(Operation.GATE, other).as(Kind.CONDITION);
    }

    ParsedTerm or(ParsedTerm other) {
        return not().and(other.not()).not();
    }

    /** Chooses by this term, in which any value but 0 is true. */
    ParsedTerm choose(ParsedTerm ifTrue, ParsedTerm ifFalse) {
        ParsedTerm holds = isCondition() ? this : equalTo(ZERO).not();
        return holds.with(Operation.GATE, ifTrue)
                .with(Operation.ADD, holds.not().with(Operation.GATE, ifFalse));
    }
}
