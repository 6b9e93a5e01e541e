/** Smooth change in time: a model as a sum of products f(t)·g(x), with each factor tabulated. */
package io.skewsim.internal.compile.forcing;
