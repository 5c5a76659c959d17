package io.flowsweep.links.access;

/**
 * Sessions that behave alike: an application, or the users of a site.
 *
 * @param line the number of the line that carries their transfers
 * @param share their fraction of all sessions
 */
public record SessionKind(int line, double share, Session session) {}
