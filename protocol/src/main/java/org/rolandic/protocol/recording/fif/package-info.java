/** Reads the continuous recordings that MNE saves as FIF. */
package org.rolandic.protocol.recording.fif;
