/** Reads what is kept beside a recording: a table of events, and the other tables of BIDS. */
package org.rolandic.protocol.recording.events;
