/** Relates commands, and the rest that they are told from, to the cued trials of a recording. */
package org.rolandic.calibration.command;
