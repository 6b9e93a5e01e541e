package io.skewsim;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import net.jqwik.api.Tag;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/** {@link Scaled} for a jqwik property, which does not see JUnit's tags. It scales the property's {@code tries}. */
@Retention(RetentionPolicy.RUNTIME)
@Tag("scaled")
@AddLifecycleHook(ScaledProperty.Tries.class)
public @interface ScaledProperty {
    /** Sets the number of tries before the property runs. */
    final class Tries implements AroundPropertyHook {
        @Override
        public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property)
                throws Throwable {
            context.attributes()
                    .setTries(SampleSize.tries(context.attributes().tries().orElseThrow()));
            return property.execute();
        }
    }
}
