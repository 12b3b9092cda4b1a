/** Reads EDF, EDF+, BDF and BDF+. */
package org.rolandic.protocol.recording.edf;
