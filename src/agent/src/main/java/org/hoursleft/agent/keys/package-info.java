/**
 * Keys and certificates in PEM files, as OpenSSL writes them. No message made here ever quotes a
 * file's content.
 */
package org.hoursleft.agent.keys;
