/** Judges how well each electrode works from its last seconds, without a model. */
package org.rolandic.core.electrode;
