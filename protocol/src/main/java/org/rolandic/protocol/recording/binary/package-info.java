/** Reads samples that are stored in binary records of a fixed size. */
package org.rolandic.protocol.recording.binary;
