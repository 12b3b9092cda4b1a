/** Reads XDF. */
package org.rolandic.protocol.recording.xdf;
