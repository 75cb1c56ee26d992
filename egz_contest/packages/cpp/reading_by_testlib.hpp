#if __has_include("testlib.h")
// The system's own header knows its line ends, its exit statuses, and what it wants to be told.
#include "testlib.h"

void start_reading(int count, char** arguments) { registerValidation(count, arguments); }

void reject(const std::string& why) { quitf(_fail, "%s", why.c_str()); }

int next_character() { return inf.curChar(); }

bool is_at_the_end() { return inf.eof(); }

void read_separator(char wanted) {
    if (wanted == ' ') inf.readSpace();
    else inf.readEoln();
}

// To testlib, a name is that of a variable.
long long read_number(const char* name, long long low, long long high) {
    std::string variable = name;
    std::replace(variable.begin(), variable.end(), ' ', '_');
    return inf.readLong(low, high, variable);
}

int finish_reading() {
    inf.readEof();
    return 0;
}

#else

#include "reading_alone.hpp"

#endif
