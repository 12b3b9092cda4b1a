/** The model file: one JSON document with a format version. */
package org.rolandic.protocol.model;
