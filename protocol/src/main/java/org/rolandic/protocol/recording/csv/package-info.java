/** Reads tables of samples in text files. */
package org.rolandic.protocol.recording.csv;
