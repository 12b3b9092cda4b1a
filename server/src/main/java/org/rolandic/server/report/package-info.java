/** The report on a calibration: a verdict, and one page of figures that needs nothing else. */
package org.rolandic.server.report;
