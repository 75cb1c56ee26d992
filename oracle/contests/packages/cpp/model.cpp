// The model solution, in linear time. To use it in a library, copy the part between the two lines of
// equals signs. It needs C++17, and keeps no state.
#include <string_view>

// ---- Settings
// egz, subset-sum or zero-sum
constexpr std::string_view PROBLEM = "egz";
// Several cases in one input: none, count, zero or eof
constexpr std::string_view BATCH = "none";
// values, indices, indices1, mask or bits
constexpr std::string_view ANSWER = "values";
// What stands before each answer: a fixed text, and its length
constexpr std::string_view PREFIX = "";
constexpr bool COUNTED = false;
// ---- End of settings

// ================================================================================================

#include "egz.hpp"

// ================================================================================================

#include "dialect.hpp"
