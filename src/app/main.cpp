#include "app/batch.hpp"
#include "app/console.hpp"

int main(int argc, char** argv) {
    using namespace tamiss;
    const auto fail = [](const char* message, int status) {
        std::fprintf(stderr, "tamiss: %s\n", message);
        return status;
    };
    try {
        const std::optional<Request> request = parseCommandLine(argc, argv);
        if (request) runBatch(*request);
        return std::fflush(stdout) == 0 ? 0 : fail("cannot write to standard output", 1);
    } catch (const UsageError& error) {
        return fail(error.what(), 2);
    } catch (const std::bad_alloc&) {
        return fail("out of memory", 1);
    } catch (const std::exception& error) {
        return fail(error.what(), 1);
    }
}
