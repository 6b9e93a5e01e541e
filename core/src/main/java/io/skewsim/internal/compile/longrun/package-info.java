/** What a model does in the long run: its stationary law, and how long its paths live if it has no horizon. */
package io.skewsim.internal.compile.longrun;
