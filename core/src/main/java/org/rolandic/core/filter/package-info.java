/** Causal filters that work on one multichannel sample at a time and allocate nothing. */
package org.rolandic.core.filter;
