// The yardstick for a solver's whole process: it reads the values, and writes n of them.
#include <charconv>
#include <cstdio>
#include <vector>

static char input[1 << 16], output[1 << 16];
static size_t place, filled;

static int next_byte() {
    if (place == filled) place = 0, filled = std::fread(input, 1, sizeof input, stdin);
    return place < filled ? input[place++] : 0;
}

static long long read_number() {
    int byte = next_byte();
    while (byte == ' ' || byte == '\n') byte = next_byte();
    long long number = 0;
    for (; byte >= '0'; byte = next_byte()) number = 10 * number + (byte - '0');
    return number;
}

int main() {
    long long n = read_number();
    std::vector<long long> values(2 * n - 1);
    for (long long& value : values) value = read_number();
    char* end = output;
    for (long long k = 0; k < n; k++) {
        end = std::to_chars(end, end + 20, values[k]).ptr;
        *end++ = ' ';
        if (end > output + sizeof output - 32) std::fwrite(output, 1, end - output, stdout), end = output;
    }
    std::fwrite(output, 1, end - output, stdout);
}
