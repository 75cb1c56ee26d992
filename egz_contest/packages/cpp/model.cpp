// The model solution, in linear time. To use it in a library, copy the part between the two lines of
// equals signs. It needs C++17, and keeps no state.
#include <string_view>

#include "layout_settings.hpp"

// ================================================================================================

#include "egz.hpp"

// ================================================================================================

#include "dialect.hpp"
