/** Reads GDF 1 and GDF 2. */
package org.rolandic.protocol.recording.gdf;
