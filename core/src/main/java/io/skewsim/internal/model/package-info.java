/** The checked equation, with its layers, walls and start. */
package io.skewsim.internal.model;
