/** The backend {@code strict}. */
@NullMarked
package example.strict;

import org.jspecify.annotations.NullMarked;
