/** The forward (Fokker-Planck) equation, solved in x by spectral elements without the samplers' tables. */
package io.skewsim.internal.solver;
