/**
 * From a study's file and the command line's changes to a checked study, with every mistake
 * reported. {@link StudyReader} is the way in.
 */
@NullMarked
package io.flowsweep.study.reading;

import org.jspecify.annotations.NullMarked;
