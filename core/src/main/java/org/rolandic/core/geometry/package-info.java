/** The little algebra that decoding needs, for small matrices and without allocating. */
package org.rolandic.core.geometry;
