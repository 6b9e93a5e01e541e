/** What is recorded of a path besides its position and its exit: each observer declares columns and fills them. */
package io.skewsim.internal.sampling.observer;
