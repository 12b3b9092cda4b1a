/** From markers and samples to labelled epochs: what counts as a trial, and what is left out. */
package org.rolandic.calibration.trial;
