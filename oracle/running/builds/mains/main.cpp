// Compiled after calling.hpp and the user's file.
#undef main
#undef int

int main(int egz_argc, char **) {
    return egz_main::run(
        [](auto &...egz_given) -> decltype(EGZ_FUNCTION(egz_given...)) {
            return EGZ_FUNCTION(egz_given...);
        },
        egz_argc);
}
