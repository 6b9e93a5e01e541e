/** The cases of a sweep: one model file, and the values that each case lays over it. */
package io.skewsim.internal.model.sweep;
