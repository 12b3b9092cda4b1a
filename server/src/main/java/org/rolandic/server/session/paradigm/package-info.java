/** The cue paradigm: it gives or counts the cues of a calibration, and lists its trials. */
package org.rolandic.server.session.paradigm;
