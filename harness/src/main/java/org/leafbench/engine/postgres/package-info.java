/** PostgreSQL, read through {@code pageinspect} or {@code pgstattuple}. */
@NullMarked
package org.leafbench.engine.postgres;

import org.jspecify.annotations.NullMarked;
