/** Where the paths that have ended lie, and the payoffs that are averaged over them. */
package io.skewsim.internal.solver.measure;
