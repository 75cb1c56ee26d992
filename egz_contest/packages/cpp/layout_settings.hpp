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
