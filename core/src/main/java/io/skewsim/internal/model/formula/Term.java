package io.skewsim.internal.model.formula;

/** A part of a formula that has been read. Whatever uses a constant that is not finite becomes NaN. */
record Term(Expression value, Kind kind) {
    private static final Term ZERO = number(0);
    private static final Term ONE = number(1);

    /** What the grammar must know of it. */
    enum Kind {
        REAL,
        /** Fortran would take it for an integer. */
        WHOLE,
        /** It is 1 or 0. */
        CONDITION
    }

    static Term number(double value) {
        return real(Expression.of(value));
    }

    static Term real(Expression value) {
        return new Term(value, Kind.REAL);
    }

    boolean isUndefined() {
        return value.isConstant() && !Double.isFinite(value.step.constant());
    }

    Term as(Kind other) {
        return new Term(value, other);
    }

    boolean isCondition() {
        return kind == Kind.CONDITION || value.is(0) || value.is(1);
    }

    /** The other is ignored by a function of one argument. */
    Term with(Operation operation, Term other) {
        boolean unused = operation == Operation.GATE && value.is(0);
        return !unused && (isUndefined() || other.isUndefined())
                ? number(Double.NaN)
                : real(Expression.of(operation, value, other.value));
    }

    Term atLeast(Term other) {
        Term gap = other.value.is(0) ? this : with(Operation.SUBTRACT, other);
        return gap.with(Operation.STEP, gap).as(Kind.CONDITION);
    }

    Term equalTo(Term other) {
        return atLeast(other).and(other.atLeast(this));
    }

    Term not() {
        return ONE.with(Operation.SUBTRACT, this).as(Kind.CONDITION);
    }

    /** The other may be undefined where this one decides, and so for {@link #or} and {@link #choose}. */
    Term and(Term other) {
        return with(Operation.GATE, other).as(Kind.CONDITION);
    }

    Term or(Term other) {
        return not().and(other.not()).not();
    }

    /** Any value but 0 is true. */
    Term choose(Term ifTrue, Term ifFalse) {
        Term holds = isCondition() ? this : equalTo(ZERO).not();
        return holds.with(Operation.GATE, ifTrue)
                .with(Operation.ADD, holds.not().with(Operation.GATE, ifFalse));
    }
}
