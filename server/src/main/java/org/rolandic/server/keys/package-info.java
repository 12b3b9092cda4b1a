/** Commands as key presses, for whichever program has the focus. */
package org.rolandic.server.keys;
