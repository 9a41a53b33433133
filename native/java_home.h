/* Finding Java, for the plugin and for the Windows launcher. */
#ifndef UNDULA_JAVA_HOME_H
#define UNDULA_JAVA_HOME_H

/* Loads the JVM library of the first Java 17 or later: FOLDER/runtime, the one that FOLDER/java-home
 * names, JAVA_HOME, or the one on the PATH. NULL if there is none. */
void *load_java(const char *folder);

#endif
