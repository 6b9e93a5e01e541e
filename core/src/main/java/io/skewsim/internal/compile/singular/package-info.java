/** The points where a formula is not smooth or the noise vanishes: how they are found, classified and expanded. */
package io.skewsim.internal.compile.singular;
