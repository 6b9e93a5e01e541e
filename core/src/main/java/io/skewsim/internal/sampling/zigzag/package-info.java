/** The walk's faster form around one junction, which hands a path back to the moves if it meets another. */
package io.skewsim.internal.sampling.zigzag;
