/** What all moves share: the path's state, the acceptance test, killing, and the choice of the thinning rate. */
package io.skewsim.internal.sampling.walk.move;
