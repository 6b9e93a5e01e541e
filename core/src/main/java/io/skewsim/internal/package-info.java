/** Everything in this package and below it is internal: it may change in any release. */
package io.skewsim.internal;
