/** Which markers cue which class, by the same rules in a live session and in a recording. */
package org.rolandic.core.cue;
