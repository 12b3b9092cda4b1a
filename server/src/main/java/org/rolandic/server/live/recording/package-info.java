/** Records a live session as XDF. */
package org.rolandic.server.live.recording;
