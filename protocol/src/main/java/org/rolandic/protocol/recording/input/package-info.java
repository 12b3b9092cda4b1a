/** A file's bytes, lines and numbers, with failures that name the file. */
package org.rolandic.protocol.recording.input;
