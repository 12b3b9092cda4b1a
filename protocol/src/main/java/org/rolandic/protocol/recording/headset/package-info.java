/** What the columns of each headset's exports hold, as its vendor describes them. No parsing. */
package org.rolandic.protocol.recording.headset;
