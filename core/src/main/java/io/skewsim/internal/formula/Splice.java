package io.skewsim.internal.formula;

import io.skewsim.internal.formula.algebra.Operation;
import io.skewsim.internal.numeric.Interval;

/** One formula on a span of x, and another elsewhere. */
public final class Splice {
    private Splice() {}

    /** The formula that is {@code inside} on a span, its ends included, and {@code outside} elsewhere. */
    public static Formula of(Formula outside, Interval span, Formula inside) {
        Expression within = Expression.X
                .minus(Expression.of(span.lower()))
                .then(Operation.STEP)
                .times(Expression.of(span.upper()).minus(Expression.X).then(Operation.STEP));
        return Expression.of(Operation.GATE, within, Expression.of(inside))
                .plus(Expression.of(Operation.GATE, Expression.of(1).minus(within), Expression.of(outside)))
                .toFormula();
    }
}
