/** Reads files of electrode positions. */
package org.rolandic.protocol.recording.electrodes;
