/** What the folder of a sweep keeps so that it can be resumed: the ledger of its cases, and their files. */
package io.skewsim.internal.folder.sweep;
