/** Where electrodes sit, and what a source in the brain gives at each. */
package org.rolandic.calibration.head;
