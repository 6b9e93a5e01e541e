/** A model that changes in time, as a row of epochs. Each is a model that does not, or one with a forcing that varies smoothly. */
package io.skewsim.internal.compile.time;
