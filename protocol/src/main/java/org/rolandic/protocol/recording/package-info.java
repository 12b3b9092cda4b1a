/** Opens recordings and electrode positions, and writes EDF+. Each format has a package below. */
package org.rolandic.protocol.recording;
