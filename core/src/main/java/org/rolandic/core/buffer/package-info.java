/** How the scoring thread hands data to slower threads without waiting for them. */
package org.rolandic.core.buffer;
