/** Reads recordings in the formats that labs have, and writes EDF+. */
package org.rolandic.protocol.recording;
