// The checker. It needs C++17 and no other file.
#include <string_view>

#include "layout_settings.hpp"

#include "checking.hpp"

#include "main_testlib.hpp"
