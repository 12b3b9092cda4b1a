/** The console in the browser, and the HTTP routes behind it. */
package org.rolandic.server.web;
