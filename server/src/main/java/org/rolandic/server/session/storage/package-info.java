/** The data folder's models, reports and calibration journals. */
package org.rolandic.server.session.storage;
