#include <charconv>
#include <cstdio>
#include <cstdlib>

long long line = 1;

[[noreturn]] void reject(const std::string& why) {
    std::fprintf(stderr, "line %lld: %s\n", line, why.c_str());
    std::exit(INVALID);
}

void start_reading(int, char**) {}

int next_character() { return std::ungetc(std::getchar(), stdin); }

bool is_at_the_end() { return next_character() == EOF; }

void read_separator(char wanted) {
    if (std::getchar() != wanted) reject(wanted == ' ' ? "expected a space" : "expected the end of the line");
    line += wanted == '\n';
}

// An integer has one spelling: no plus sign, no leading zero and no -0.
long long read_number(const char* name, long long low, long long high) {
    char text[24];
    size_t length = 0;
    int c = std::getchar();
    for (; length < sizeof text && (c == '-' || (c >= '0' && c <= '9')); c = std::getchar())
        text[length++] = static_cast<char>(c);
    std::ungetc(c, stdin);
    long long value = 0;
    std::from_chars(text, text + length, value);
    if (std::to_string(value) != std::string_view(text, length) || value < low || value > high)
        reject(std::string("expected ") + name + ", an integer from " + std::to_string(low) + " to " +
               std::to_string(high));
    return value;
}

int finish_reading() {
    if (!is_at_the_end()) reject("expected the end of the file");
    return VALID;
}
