/** Reads BCI2000's data files. */
package org.rolandic.protocol.recording.bci2000;
