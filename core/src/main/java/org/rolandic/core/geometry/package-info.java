/** The little algebra that decoding needs, which does not allocate, and where electrodes sit. */
package org.rolandic.core.geometry;
