/** Spectra of trials, and the design of the temporal filters that methods learn. */
package org.rolandic.calibration.spectrum;
